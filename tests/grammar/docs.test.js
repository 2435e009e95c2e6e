// Every grammar in the reference is whole and free of faults.

import { readFileSync } from 'node:fs';
import { analyse } from '../../dist/generator/analyse.js';

const page = readFileSync(new URL('../../docs/pbnf.md', import.meta.url), 'utf8');
const examples = [...page.matchAll(/^```pbnf\s([^]*?)^```/gm)].map(([, source]) => source);

test.each(examples)('example %#', (source) => {
  expect(analyse(source).diagnostics).toEqual([]);
});
