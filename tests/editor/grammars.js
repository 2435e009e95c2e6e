import { readdirSync, readFileSync } from 'node:fs';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

/** `[name, text]` of each shipped grammar. */
export const SHIPPED = readdirSync(new URL('../../grammars', import.meta.url))
  .filter((name) => name.endsWith('.pbnf'))
  .map((name) => [name, read(`grammars/${name}`)]);

/** Those of the manual, which use every directive. */
export const DOCUMENTED = [...read('docs/pbnf.md').matchAll(/^```pbnf\r?\n([^]*?)^```/gm)].map(
  ([, text], i) => [`example ${i + 1} in pbnf.md`, text],
);
