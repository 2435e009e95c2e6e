// Measures recovery from one-token slips in real JavaScript.
//
//   node bench/agreement/recovery-javascript.js [--show] [--every N] [FOLDER...]

import { parseArgs } from 'node:util';
import { childrenOf, parse, recognize } from '../../dist/generated/javascript.js';
import { tokenSpans } from '../../tests/languages/oracles/acorn.js';
import { slip } from '../../tests/languages/oracles/slips.js';
import { seeded } from '../../tests/random.js';
import { javascriptFiles } from './javascript-files.js';

const MAX_LENGTH = 30_000;
/** The rest is lost if more than half of the statements after the slip are, and at least these. */
const MIN_LOST = 5;

const { values: options, positionals: folders } = parseArgs({
  options: { show: { type: 'boolean' }, every: { type: 'string', default: '1' } },
  allowPositionals: true,
});

/** The statements that begin after an offset, each as its type and its distances from the end. */
function statementsAfter(root, offset, length) {
  const found = [];
  for (const open = [root]; open.length > 0;) {
    const node = open.pop();
    if (node.start > offset && /(Statement|Declaration)$/.test(node.type))
      found.push(`${node.type} ${length - node.start} ${length - node.end}`);
    for (const child of childrenOf(node)) if (child.end > offset) open.push(child);
  }
  return found;
}

function recover(text, spoilt) {
  const errors = [];
  const root = parse(spoilt.text, { onError: (error) => errors.push(error) });
  const wanted = statementsAfter(parse(text), spoilt.start, text.length);
  const kept = new Set(statementsAfter(root, spoilt.start, spoilt.text.length));
  const missing = wanted.filter((statement) => !kept.has(statement)).length;
  return { errors, isLost: missing >= MIN_LOST && missing > wanted.length / 2 };
}

/** What a slip does, by the token most likely to trouble recovery. */
function kindOf({ removed, added }) {
  const troubles = { template: /^(`|\$\{)$/, brace: /^[{}]$/, 'other bracket': /^[()[\]]$/ };
  for (const [name, pattern] of Object.entries(troubles)) {
    if (pattern.test(removed)) return `${name} lost`;
    if (pattern.test(added)) return `${name} added`;
  }
  return 'other';
}

function show(path, { text, start, removed, added }, { errors, isLost }) {
  const line = text.slice(0, start).split('\n').length;
  console.log(`${path}:${line}: ${JSON.stringify(removed)} became ${JSON.stringify(added)}`);
  console.log(`  ${JSON.stringify(text.slice(Math.max(0, start - 40), start + 50))}`);
  for (const { line, reason } of errors.slice(0, 3))
    console.log(`  ${line}: ${reason.slice(0, 90)}`);
  console.log(`  ${errors.length} messages${isLost ? ', and the rest is lost' : ''}`);
}

const random = seeded(1);
const rows = new Map();
let seen = 0;

for (const { path, text } of javascriptFiles(folders)) {
  if (text.length > MAX_LENGTH || seen++ % Number(options.every) !== 0) continue;
  const spans = tokenSpans(text) ?? [];
  const spoilt = spans.length > 0 && slip(text, spans, random);
  if (!spoilt || recognize(spoilt.text)) continue;
  const outcome = recover(text, spoilt);
  for (const kind of ['all', kindOf(spoilt)]) {
    if (!rows.has(kind)) rows.set(kind, { slips: 0, 'one message': 0, 'rest lost': 0 });
    rows.get(kind).slips++;
    rows.get(kind)['one message'] += Number(outcome.errors.length === 1);
    rows.get(kind)['rest lost'] += Number(outcome.isLost);
  }
  if (options.show && (outcome.errors.length > 1 || outcome.isLost)) show(path, spoilt, outcome);
}

for (const row of rows.values())
  row['%'] = Number(((100 * row['one message']) / row.slips).toFixed(1));
console.table(Object.fromEntries([...rows].sort(([, a], [, b]) => b.slips - a.slips)));
process.exitCode = rows.get('all')['%'] < 90 || rows.get('all')['rest lost'] > 0 ? 1 : 0;
