// The PBNF in docs/context.md is quoted from a grammar.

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
