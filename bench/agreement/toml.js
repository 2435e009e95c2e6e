// node bench/agreement/toml.js (FILE | FOLDER)...
// Compares the values of toml.pbnf with those of smol-toml and of Python's tomllib.

import { isDeepStrictEqual } from 'node:util';
import { parse, TomlError } from 'smol-toml';
import { askTomllib, mapScalars, readToml } from '../../tests/languages/oracles/toml.js';
import { batchesOf, readCorpus, Tally, variantsOf } from './corpus.js';

function plainScalar(value) {
  if (!(value instanceof Date)) return value;
  return value.isLocal() ? value.toISOString() : new Date(value.getTime());
}

function askSmolToml(text) {
  try {
    return { value: mapScalars(parse(text, { integersAsBigInt: 'asNeeded' }), plainScalar) };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    return { error: error.message };
  }
}

/** A parser may keep a CRLF in a string or not. tomllib doesn't. */
const withLf = (table) =>
  table && mapScalars(table, (value) => value.replaceAll?.('\r\n', '\n') ?? value);

const tally = new Tally();
const files = readCorpus(process.argv.slice(2), /\.toml$|^(Cargo|poetry|uv)\.lock$/);
for (const batch of batchesOf(files.flatMap(variantsOf), 300)) {
  const answers = askTomllib(batch.map(({ text }) => text));
  batch.forEach(({ path, text }, index) => {
    const [ours, smol, tomllib] = [readToml(text), askSmolToml(text), answers[index]];
    if (!isDeepStrictEqual(withLf(ours.value), withLf(tomllib.value))) {
      tally.fail('differs from tomllib', `${path}: ${ours.error ?? tomllib.error ?? 'values'}`);
    } else if (isDeepStrictEqual(ours.value, smol.value)) {
      tally.add(ours.value ? 'texts with the same values' : 'texts that all three refuse');
    } else if (ours.value === undefined) {
      // It reads TOML 1.1.
      tally.add('texts that only smol-toml takes');
      console.log(`only smol-toml takes ${path}: ${ours.error}`);
    } else {
      tally.fail('differs from smol-toml', `${path}: ${smol.error ?? 'values'}`);
    }
  });
}
tally.print();
