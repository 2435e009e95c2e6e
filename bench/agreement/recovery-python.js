// node bench/agreement/recovery-python.js [--show] [--slips N] [FILE | FOLDER]...
// Measures recovery from one-token slips in real Python, by default Debian's library.

import { parseArgs } from 'node:util';
import { childrenOf, parse, recognize, tokenize } from '../../dist/generated/python.js';
import { slip } from '../../tests/languages/oracles/slips.js';
import { seeded } from '../../tests/random.js';
import { readCorpus } from './corpus.js';

const MAX_LENGTH = 30_000;
/** The rest is lost if more than half of the statements after the slip are, and at least these. */
const MIN_LOST = 5;

const { values: options, positionals: places } = parseArgs({
  options: { show: { type: 'boolean' }, slips: { type: 'string', default: '5' } },
  allowPositionals: true,
});
if (places.length === 0) places.push('/usr/lib/python3.11');

/** The statements that begin after an offset, each as its type and its distances from the end. */
function statementsAfter(root, offset, length) {
  const found = [];
  for (const open = [root]; open.length > 0;) {
    const node = open.pop();
    for (const { type, start, end } of [node.body, node.else, node.finally]
      .filter(Array.isArray)
      .flat()) {
      if (start > offset) found.push(`${type} ${length - start} ${length - end}`);
    }
    for (const child of childrenOf(node)) if (child.end > offset) open.push(child);
  }
  return found;
}

/** A slip that changes no indentation, which would be a second mistake. */
function slipKeepingIndentation(text, tokens, random) {
  const { start, removed, added } = slip(text, tokens, random);
  const [before, after] = [text.slice(0, start), text.slice(start + removed.length)];
  const [, indentation, rest] = /([ \t]*)(.*)/.exec(before.slice(before.lastIndexOf('\n') + 1));
  const endsLine = added.endsWith('\n');
  if (endsLine && removed.endsWith('\n')) return { start, removed, added, text };
  const left = rest === '' ? '' : ' ';
  const right = endsLine ? indentation : rest === '' && added === '' ? '' : ' ';
  return { start, removed, added, text: before + left + added + right + after.replace(/^ +/, '') };
}

function recover(original, text, spoilt) {
  const errors = [];
  const root = parse(spoilt.text, { onError: (error) => errors.push(error) });
  const wanted = statementsAfter(original, spoilt.start, text.length);
  const kept = new Set(statementsAfter(root, spoilt.start, spoilt.text.length));
  const missing = wanted.filter((statement) => !kept.has(statement)).length;
  return { errors, isLost: missing >= MIN_LOST && missing > wanted.length / 2 };
}

/** What a slip does, by the token most likely to trouble recovery. */
function kindOf({ removed, added }) {
  const troubles = { 'line end': /^[\r\n]/, opener: /^[([{]$/, closer: /^[)\]}]$/ };
  for (const [name, pattern] of Object.entries(troubles)) {
    if (pattern.test(removed)) return `${name} lost`;
    if (pattern.test(added)) return `${name} added`;
  }
  return 'other';
}

function show(path, spoilt, { errors, isLost }) {
  const { text, start, removed, added } = spoilt;
  const line = text.slice(0, start).split('\n').length;
  const change = `${JSON.stringify(removed)} became ${JSON.stringify(added.slice(0, 20))}`;
  console.log(`${path}:${line}: ${change} (${kindOf(spoilt)})`);
  console.log(`  ${JSON.stringify(text.slice(Math.max(0, start - 40), start + 50))}`);
  for (const error of errors.slice(0, 3))
    console.log(`  ${error.line}: ${error.reason.slice(0, 90)}`);
  console.log(`  ${errors.length} messages${isLost ? ', and the rest is lost' : ''}`);
}

const random = seeded(1);
const rows = new Map();

function count(kind, { errors, isLost }) {
  if (!rows.has(kind)) rows.set(kind, { slips: 0, 'one message': 0, 'rest lost': 0, '%': 0 });
  const row = rows.get(kind);
  row.slips++;
  row['one message'] += Number(errors.length === 1);
  row['rest lost'] += Number(isLost);
  row['%'] = Number(((100 * row['one message']) / row.slips).toFixed(1));
}

for (const { path, text } of readCorpus(places, /\.py$/)) {
  if (text.length > MAX_LENGTH || !recognize(text)) continue;
  const original = parse(text);
  const tokens = [...tokenize(text)].filter(({ start, end }) => end > start);
  for (let left = Number(options.slips); left > 0 && tokens.length > 0; left--) {
    const spoilt = slipKeepingIndentation(text, tokens, random);
    if (recognize(spoilt.text)) continue;
    const outcome = recover(original, text, spoilt);
    for (const kind of ['all', kindOf(spoilt)]) count(kind, outcome);
    if (options.show && (outcome.errors.length > 1 || outcome.isLost)) show(path, spoilt, outcome);
  }
}

console.table(Object.fromEntries([...rows].sort(([, a], [, b]) => b.slips - a.slips)));
process.exitCode = rows.get('all')['%'] < 90 || rows.get('all')['rest lost'] > 0 ? 1 : 0;
