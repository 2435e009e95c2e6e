// The inputs by name. Each is written to a file, so that every contender reads the same bytes.

import { once, writeBuilt } from '../harness/files.js';
import { cSource } from './c.js';
import { dilModule } from './dil.js';
import { jsonDocument, jsonMessages } from './json.js';
import { mistakes } from './mistakes.js';

const KB = 1000;
const MB = 1000 * KB;

/** Small modules, some valid and some not, with a NUL after each. Recognisers must agree on them. */
async function dilProbes() {
  const { tokenize } = await import('../../dist/generated/dil.js');
  const modules = Array.from({ length: 50 }, (_, seed) => dilModule(300, seed));
  const source = mistakes(modules, tokenize);
  return Array.from({ length: 500 }, () => `${source.next().value.text}\0`).join('');
}

/** Each takes a factor for its size. */
const INPUTS = {
  'c-1mb': (scale) => cSource(MB * scale, { typedefs: false }),
  'c-1mb-typedefs': (scale) => cSource(MB * scale, { typedefs: true }),
  'dil-1mb': (scale) => dilModule(MB * scale),
  'dil-10mb': (scale) => dilModule(MB * scale).repeat(10),
  'dil-probes': dilProbes,
  'json-100b': (scale) => jsonMessages(1000 * scale),
  'json-20kb': () => jsonDocument(20 * KB),
  'json-100kb': (scale) => jsonDocument(100 * KB * scale),
  'json-100kb-non-ascii': (scale) => jsonDocument(100 * KB * scale, { foreign: true }),
  'json-1mb': (scale) => jsonDocument(MB * scale),
  'json-1mb-indented': (scale) => jsonDocument(MB * scale, { indent: 2 }),
  'json-1mb-non-ascii': (scale) => jsonDocument(MB * scale, { foreign: true }),
};

export function inputFile(name, { quick }) {
  return once(name, async () => writeBuilt(`${name}.txt`, await INPUTS[name](quick ? 0.1 : 1)));
}
