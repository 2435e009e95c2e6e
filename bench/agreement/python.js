// node bench/agreement/python.js [FILE | FOLDER]...
// Compares python.pbnf with `ast.parse`: the verdict, and the kind and span of every statement,
// expression and pattern. The default is Debian's Python 3.11 library.

import { askPython } from '../../tests/languages/oracles/ask-python.js';
import { differences, readPython } from '../../tests/languages/oracles/python.js';
import { batchesOf, readCorpus, Tally } from './corpus.js';

const places = process.argv.slice(2);
if (places.length === 0) places.push('/usr/lib/python3.11');

const tally = new Tally();
for (const batch of batchesOf(readCorpus(places, /\.py$/), 50)) {
  const texts = batch.map(({ text }) => text);
  askPython('python', texts).forEach((theirs, index) => {
    const { path, text } = batch[index];
    const ours = readPython(text);
    if (theirs.error !== undefined) {
      tally.add(
        ours.value ? `files that only ast refuses: ${theirs.error}` : 'files that both refuse',
      );
    } else if (ours.error !== undefined) {
      tally.fail('refused', `${path}: ${ours.error}`);
    } else {
      const wrong = differences(ours.value, theirs.value);
      if (wrong.length > 0) tally.fail('other spans', `${path}: ${wrong.slice(0, 4).join(', ')}`);
      else tally.add('files with the same spans');
      tally.add('spans', theirs.value.length);
    }
  });
}
tally.print();
