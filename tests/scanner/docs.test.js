// The examples in docs/patterns.md do what the page says.

import { readFileSync } from 'node:fs';
import { analyse } from '../../dist/generator/analyse.js';
import { dfaOf, matchesAt } from './support.js';

const page = readFileSync(new URL('../../docs/patterns.md', import.meta.url), 'utf8');
const rows = [...page.matchAll(/^\| `(\/.*\/)` +\| `(.*)` +\| `(.*)` +\|\r?$/gm)];

test.each(rows.map((row) => row.slice(1)))('%s on %s', (pattern, input, token) => {
  const dfa = dfaOf(`T ${pattern.replaceAll('\\|', '|')}`);
  expect(input.slice(0, matchesAt(dfa, input).at(-1).end)).toBe(token);
});

test('the grammars have no faults', () => {
  const grammars = [...page.matchAll(/^```pbnf\r?\n([^]*?)^```/gm)];
  expect(grammars.map(([, source]) => analyse(source).diagnostics)).toEqual([[], []]);
});
