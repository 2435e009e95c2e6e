// Seeded mutations of real grammars end in success or in diagnostics, and in nothing else.
// FUZZ_RUNS=200000 makes it a long run.

import { readdirSync, readFileSync } from 'node:fs';
import { analyse } from '../../dist/generator/analyse.js';
import { seeded } from '../random.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 600);
const PIECE =
  /[%#]?\w+|'(?:[^'\\\n]|\\.)*'|"[^"\n]*"|\/(?:[^/\\\n]|\\.)+\/|:=|<<|>>|\^\^|\s+|[^]/gu;
const ODDITIES = [...'\'"/\\[]{}\0\u00a0\u201c\ud800😀\r', '/*', '__proto__', 'constructor', 'i'];

function readSeeds() {
  const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
  const cases = readdirSync(new URL('cases', import.meta.url), { recursive: true })
    .filter((path) => path.endsWith('.txt'))
    .sort()
    .flatMap((path) => [...read(`cases/${path}`).matchAll(/^=== (.*)\r?\n([^]*?)^---/gm)])
    .filter(([, title]) => !title.includes('without end'))
    .map(([, , source]) => source);
  return [...cases, read('../../grammars/pbnf.pbnf')].map((text) => text.match(PIECE) ?? []);
}

function mutate(seeds, random) {
  const pieces = [...random.pick(seeds)];
  for (let count = 1 + random.below(3); count > 0; count--) {
    const donor = random.pick([pieces, pieces, random.pick(seeds), ODDITIES]);
    const from = random.below(donor.length);
    const graft = donor.slice(from, from + random.pick([0, 1, 1, 1, 2, 6]));
    pieces.splice(random.below(pieces.length), random.below(2), ...graft);
  }
  return pieces.join('');
}

function outcomeOf(text) {
  const parts = text.split(/^## (.*)\n/m);
  const readImport = (name) => ({ name, text: parts[parts.indexOf(name) + 1] ?? '' });
  try {
    const { analysis, diagnostics, source } = analyse(parts[0], { readImport });
    const spans = diagnostics.flatMap(({ span, notes = [] }) => [
      span,
      ...notes.map((note) => note.span ?? span),
    ]);
    if (!spans.every(({ start, end }) => 0 <= start && start <= end && end <= source.length)) {
      return 'a span outside the text';
    }
    const failed = diagnostics.some(({ severity }) => severity === 'error');
    if (failed === (analysis !== undefined)) return 'both or neither of errors and an analysis';
    return failed ? 'diagnostic' : 'success';
  } catch (error) {
    return error.stack;
  }
}

test('a mutated grammar gives success or a diagnostic', () => {
  const seeds = readSeeds();
  const random = seeded(3);
  const examples = new Map();
  for (let run = 0; run < RUNS; run++) {
    const source = mutate(seeds, random);
    examples.set(outcomeOf(source), source);
  }
  expect(Object.fromEntries(examples)).toEqual({
    success: expect.any(String),
    diagnostic: expect.any(String),
  });
});
