// The examples of docs/context.md: its PBNF is quoted from a grammar, and its JavaScript runs.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const root = new URL('../../', import.meta.url);
const read = (path) => readFileSync(new URL(path, root), 'utf8');
const blocksOf = (language) =>
  [...read('docs/context.md').matchAll(/^```(\w+)\s+([^]*?)^```/gm)]
    .filter(([, tag]) => tag === language)
    .map(([, , code]) => code);

test.each(blocksOf('pbnf'))('grammar excerpt %#', (excerpt) => {
  const grammar = read('grammars/template.pbnf');
  for (const line of excerpt.trim().split(/\r?\n/)) expect(grammar).toContain(line);
});

test.each(blocksOf('js'))('example %#', (example) => {
  const input = example
    .replaceAll('./generated/', './dist/generated/')
    .replace(/^(.*); \/\/ gives: (.*)/gm, 'assert.equal($1, $2);')
    .replace(/^(.*); \/\/ throws: (.*)/gm, 'assert.throws(() => $1, { message: `$2` });')
    .concat("import assert from 'node:assert/strict';");
  expect(input).toContain('assert.');
  const options = { cwd: root, input, encoding: 'utf8' };
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module'], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
