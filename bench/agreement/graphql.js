// Holds graphql.pbnf against graphql 16 on real files, and on one-token slips in them.
//
//   node bench/agreement/graphql.js [FOLDER...]

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import * as language from '../../dist/generated/graphql.js';
import { compare, tokenSpans } from '../../tests/languages/oracles/graphql.js';
import { slip } from '../../tests/languages/oracles/slips.js';
import { seeded } from '../../tests/random.js';

const PACKAGES = fileURLToPath(new URL('../node_modules', import.meta.url));
const SLIPS_A_DEFINITION = 10;

const folders = process.argv.length > 2 ? process.argv.slice(2) : [PACKAGES];
const paths = folders.flatMap((cwd) => globSync('**/*.{graphql,gql}', { cwd, absolute: true }));
if (paths.length === 0) throw new Error('No files to read. Run: npm install --prefix bench');

const random = seeded(1);
const count = { valid: 0, length: 0, slips: 0, invalidSlips: 0, faults: 0 };

/** Returns whether graphql takes the text. */
function check(place, text) {
  const { valid, fault } = compare(language, text);
  if (fault === undefined) return valid;
  count.faults++;
  console.log(`${place}: ${fault}`);
  return false;
}

for (const path of paths.sort()) {
  const text = readFileSync(path, 'utf8');
  count.length += text.length;
  check(`${path} with CRLF`, text.replace(/\r?\n/g, '\r\n'));
  check(`${path} with no last line end`, text.trimEnd());
  if (!check(path, text)) continue;
  count.valid++;
  for (const { start, end } of language.parse(text).definitions) {
    const definition = text.slice(start, end);
    const spans = tokenSpans(definition);
    for (let n = 0; n < SLIPS_A_DEFINITION; n++, count.slips++) {
      const spoilt = slip(definition, spans, random);
      const place = `${path} with a slip (${spoilt.kind}) at ${start + spoilt.start}`;
      if (!check(place, spoilt.text)) count.invalidSlips++;
    }
  }
}

console.log(
  `${paths.length} files (${count.valid} valid), ${(count.length / 1e6).toFixed(1)} M characters`,
);
console.log(`${count.slips} slips (${count.invalidSlips} invalid)`);
console.log(`${count.faults} with another verdict or tree`);
process.exitCode = count.faults > 0 ? 1 : 0;
