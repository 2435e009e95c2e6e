// node bench/agreement/csv.js [FILE | FOLDER]...
// Compares the rows of csv.pbnf with those of Python's csv, by default on vega-datasets.

import { isDeepStrictEqual } from 'node:util';
import { parse } from '../../dist/generated/csv.js';
import { csvRows } from '../../grammars/csv-rows.js';
import { askPython, attempt } from '../../tests/languages/oracles/ask-python.js';
import { inBench } from '../harness/files.js';
import { readCorpus, Tally, variantsOf } from './corpus.js';

const places = process.argv.slice(2);
if (places.length === 0) places.push(inBench('node_modules/vega-datasets/data'));

const tally = new Tally();
for (const { path, text } of readCorpus(places, /\.csv$/).flatMap(variantsOf)) {
  const ours = attempt(() => parse(text, { actions: csvRows }));
  const [theirs] = askPython('csv', [text]);
  if (isDeepStrictEqual(ours.value, theirs.value)) {
    tally.add(ours.value ? 'texts with the same rows' : 'texts that both refuse');
    tally.add('rows', ours.value?.length ?? 0);
  } else {
    tally.fail('differs', `${path}: ${ours.error ?? theirs.error ?? 'other rows'}`);
  }
}
tally.print();
