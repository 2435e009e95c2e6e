// Holds javascript.pbnf against acorn on real files, and on one-token slips in them.
//
//   node bench/agreement/javascript.js [FOLDER...]

import { parse as acorn } from 'acorn';
import { parse, recognize } from '../../dist/generated/javascript.js';
import { acornTree, firstDifference, tokenSpans } from '../../tests/languages/oracles/acorn.js';
import { slip } from '../../tests/languages/oracles/slips.js';
import { seeded } from '../../tests/random.js';
import { javascriptFiles } from './javascript-files.js';

const SLIPS_A_FILE = 4;
/** Longer files get no slips, since each slip has its whole file parsed again. */
const MAX_SLIPPED_LENGTH = 30_000;

function faultIn(text, tree) {
  try {
    return firstDifference(tree, parse(text));
  } catch (error) {
    if (error.name !== 'ParseError') throw error;
    return error.message;
  }
}

/** Of acorn's two complaints about a text, the one that lies further on, without its names. */
function complaintAbout(text) {
  const errors = ['module', 'script'].map((sourceType) => {
    try {
      return acorn(text, { ecmaVersion: 2023, sourceType });
    } catch (error) {
      return error;
    }
  });
  const { message } = errors.sort((a, b) => b.pos - a.pos)[0];
  return message.replace(/ \(\d+:\d+\)$/, '').replace(/'[\w$#]+'|: \/.*/g, ' _');
}

const random = seeded(1);
const count = { files: 0, length: 0, faults: 0, slips: 0, refused: 0, harmless: 0 };
const missed = new Map();

function compare(place, text, tree) {
  const fault = faultIn(text, tree);
  if (fault === undefined) return;
  count.faults++;
  console.log(`${place}: ${fault}`);
}

function trySlip(path, spoilt) {
  const tree = acornTree(spoilt.text);
  if (tree !== undefined) {
    count.harmless++;
    compare(`${path} with a slip (${spoilt.kind}) at ${spoilt.start}`, spoilt.text, tree);
    return;
  }
  count.slips++;
  if (!recognize(spoilt.text)) return void count.refused++;
  const complaint = complaintAbout(spoilt.text);
  missed.set(complaint, (missed.get(complaint) ?? 0) + 1);
}

for (const { path, text } of javascriptFiles(process.argv.slice(2))) {
  const tree = acornTree(text);
  if (tree === undefined) continue;
  count.files++;
  count.length += text.length;
  compare(path, text, tree);
  const spans = text.length <= MAX_SLIPPED_LENGTH ? tokenSpans(text) : [];
  for (let n = 0; n < SLIPS_A_FILE && spans.length > 0; n++)
    trySlip(path, slip(text, spans, random));
}

const share = count.refused / count.slips;
console.log(
  `${count.files} files that acorn takes, ${(count.length / 1e6).toFixed(1)} M characters,`,
);
console.log(
  `and ${count.harmless} slips that it takes: ${count.faults} refused or with another tree`,
);
console.log(
  `${count.slips} slips that acorn refuses: ${(100 * share).toFixed(1)}% refused. The rest:`,
);
for (const [complaint, times] of [...missed].sort((a, b) => b[1] - a[1]))
  console.log(`${String(times).padStart(6)}  ${complaint}`);
process.exitCode = count.faults > 0 || share < 0.9 ? 1 : 0;
