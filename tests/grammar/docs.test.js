// Every grammar in the reference is whole and free of faults.

import { readFileSync } from 'node:fs';
import { analyse } from '../../dist/generator/analyse.js';

const page = readFileSync(new URL('../../docs/pbnf.md', import.meta.url), 'utf8');
const examples = [...page.matchAll(/^```pbnf\s([^]*?)^```/gm)].map(([, source]) => source);

/** An example that another imports has its name in a first comment. */
function readImport(name) {
  return { name, text: examples.find((text) => text.startsWith(`// ${name.slice(2)}`)) };
}

test.each(examples)('example %#', (source) => {
  expect(analyse(source, { readImport }).diagnostics).toEqual([]);
});
