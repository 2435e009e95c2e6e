// Recovers from one-token mistakes that make a document invalid:  node mistakes.js GRAMMAR COUNT

import { dilModule } from '../inputs/dil.js';
import { mistakes } from '../inputs/mistakes.js';
import { dataset } from '../inputs/real.js';
import { templateModule } from '../inputs/template.js';
import { answer } from './shared.js';

const { features } = JSON.parse(dataset('earthquakes.json'));

const DOCUMENTS = {
  dil: (seed) => dilModule(2000, seed),
  json: (seed) => JSON.stringify(features.slice(2 * seed, 2 * seed + 2), null, 2),
  template: (seed) => templateModule(2000, seed),
};

const [grammar, count] = process.argv.slice(2);
const { parse, recognize, tokenize } = await import(`../../dist/generated/${grammar}.js`);
const documents = Array.from({ length: 100 }, (_, seed) => DOCUMENTS[grammar](seed));
if (!documents.every((document) => recognize(document))) throw new Error('a document is invalid');

const outcomes = [];
for (const { kind, text } of mistakes(documents, tokenize)) {
  if (recognize(text)) continue;
  const recoveries = [];
  const start = performance.now();
  const root = parse(text, { onError: (error) => recoveries.push(error.recovery) });
  const ms = performance.now() - start;
  if (root === undefined || recoveries.length === 0) throw new Error(`no root or error: ${text}`);
  outcomes.push({ kind, ms, recoveries });
  if (outcomes.length >= Number(count)) break;
}
answer(outcomes);
