// tests/package checks the declarations with TypeScript itself.

import { existsSync } from 'node:fs';
import { LISTS, project } from './command.js';

const USE = `console.log(parse('(a);').children[0].children[0].type);
  try { parse('('); } catch (error) { console.log(error instanceof ParseError); }`;

test('--target cjs writes a module that both require and import take', () => {
  const { dilgen, shell, read } = project({
    'g.pbnf': LISTS,
    'use.cjs': `const { parse, ParseError } = require('./generated/g.cjs'); ${USE}`,
    'use.mjs': `import { parse, ParseError } from './generated/g.cjs'; ${USE}`,
  });
  expect(dilgen('g.pbnf --target cjs').stdout).toBe(
    'Wrote generated/g.cjs\nWrote generated/g.d.cts\n',
  );
  expect(shell('"$NODE" use.cjs; "$NODE" use.mjs').stdout).toBe('list\ntrue\nlist\ntrue\n');
  expect(read('generated/g.d.cts')).toContain('export interface ListNode');
});

test('the target may stand in package.json, and --check looks at both of its files', () => {
  const { dilgen, shell, read, write } = project({
    'g.pbnf': LISTS,
    'package.json': JSON.stringify({
      type: 'module',
      dilgen: { target: 'js', runtime: new URL('../../dist/runtime.js', import.meta.url) },
    }),
    'use.js': `import { parse, ParseError } from './generated/g.js'; ${USE}`,
  });
  expect(shell('dilgen g.pbnf >/dev/null; "$NODE" use.js').stdout).toBe('list\ntrue\n');
  write('generated/g.d.ts', read('generated/g.d.ts').replace('ListNode', 'Other'));
  expect(dilgen('g.pbnf --check').stderr.match(/.*error.*/g)).toEqual([
    'generated/g.d.ts: error: this file is stale',
  ]);
});

test("a user's own declarations stop both files from being written", () => {
  const { dilgen, path } = project({ 'g.pbnf': LISTS, 'generated/g.d.ts': 'mine' });
  expect(dilgen('g.pbnf --target js').stderr).toContain('refusing to overwrite generated/g.d.ts');
  expect(existsSync(path('generated/g.js'))).toBe(false);
});
