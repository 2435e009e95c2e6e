// The command's files, and its exit codes.

import { existsSync, readFileSync } from 'node:fs';
import { project } from '../cli/command.js';

const GRAMMAR = '/* Café */\n%token WORD\n%%\nwords: WORD { puts("é"); } | words WORD;\n';
const SCANNER = '%%\n[a-z]+ return WORD;\n';

test('a grammar with its scanner, in either order and however they were saved', () => {
  const { dilgen, read, write } = project({ 'a.y': GRAMMAR, 'a.l': SCANNER });
  expect(dilgen('import a.y a.l')).toEqual({
    status: 0,
    stdout: 'Wrote a.pbnf\nWrote a.actions.ts\n',
    stderr: '',
  });
  expect(read('a.pbnf')).toContain('/* Café */');
  write('a.y', Buffer.from(GRAMMAR.replaceAll('\n', '\r\n'), 'latin1'));
  write('a.l', Buffer.from(`\ufeff${SCANNER.trimEnd()}`, 'utf16le'));
  expect(dilgen('import a.l a.y -o new/b.pbnf').status).toBe(0);
  expect(read('new/b.pbnf')).toBe(read('a.pbnf'));
  expect(read('new/b.actions.ts')).toBe(
    read('a.actions.ts').replace('./generated/a', '../generated/b'),
  );
});

test('nothing is overwritten without --force, and a source never is', () => {
  const { dilgen, read, path } = project({
    'a.y': GRAMMAR,
    'a.l': SCANNER,
    'a.actions.ts': 'mine',
  });
  expect(dilgen('import a.y a.l')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a.actions.ts already exists'),
  });
  expect([read('a.actions.ts'), existsSync(path('a.pbnf'))]).toEqual(['mine', false]);
  expect(dilgen('import a.y a.l -o a.l --force').status).toBe(2);
  expect(read('a.l')).toBe(SCANNER);
  expect(dilgen('import a.y a.l -o new/').stderr).toContain('new/ is a folder');
  expect(dilgen('import a.y a.l --force').status).toBe(0);
  expect(read('a.actions.ts')).toContain('// puts("é");');
});

test('a broken file leaves the old output as it is', () => {
  const { dilgen, read } = project({ 'a.y': '%%\ns : t;', 'a.pbnf': 'mine' });
  expect(dilgen('import a.y --force')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('a.y:2:5: error:'),
  });
  expect(read('a.pbnf')).toBe('mine');
});

test('a grammar that PBNF refuses is written, with its errors shown', () => {
  const { dilgen, read } = project({ 'a.y': "%%\ns : s | 'a';" });
  expect(dilgen('import a.y')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^a\.pbnf:\d+:\d+: error:/m),
  });
  expect(read('a.pbnf')).toContain("'a'");
});

test('the code in the files is not run', () => {
  const harm = "require('fs').writeFileSync('ran', '');";
  const text = `%lex\n%{ ${harm} %}\n%%\n"a" ${harm} return 'A'\n/lex\n%{ ${harm} %}\n%%\ns : A { ${harm} };\n%%\n${harm}`;
  const { dilgen, path, read } = project({ 'a.jison': text });
  expect(dilgen('import a.jison').status).toBe(0);
  expect(existsSync(path('ran'))).toBe(false);
  const mentions = read('a.actions.ts')
    .split('\n')
    .filter((line) => line.includes(harm));
  expect(mentions).toEqual(Array(5).fill(expect.stringMatching(/^ *\/\//)));
});

const page = readFileSync(new URL('../../docs/import.md', import.meta.url), 'utf8');
const blocks = (language) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, body]) => body);

test('the walk-through in the docs gives what it shows', () => {
  const { shell, read } = project({ 'filter.jison': blocks('jison')[0] });
  const examples = blocks('console').flatMap((block) => block.split(/^\$ /m).slice(1));
  for (const [command, output] of examples.map((example) => example.split(/\n(.*)/s, 2))) {
    expect(shell(`${command} 2>&1`).stdout).toBe(output);
  }
  expect(read('filter.pbnf')).toBe(blocks('pbnf')[0]);
  expect(read('filter.actions.ts')).toContain(blocks('text')[0]);
});
