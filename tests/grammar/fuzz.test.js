// Seeded mutations of real grammars end in success or in diagnostics, and in nothing else.

import { readdirSync, readFileSync } from 'node:fs';
import { analyse } from '../../dist/generator/analyse.js';
import { loadParser } from '../../dist/generator/emit/load.js';
import { writeReport } from '../../dist/generator/report/index.js';
import { DOCUMENTED } from '../editor/grammars.js';
import { sentenceMaker } from '../engine/sentences.js';
import { cut, outcomeOf as parseOutcome, push } from '../engine/support.js';
import { blaming, mutator, runsOr } from '../mutate.js';
import { seeded } from '../random.js';

function readSeeds() {
  const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
  const cases = readdirSync(new URL('cases', import.meta.url), { recursive: true })
    .filter((path) => path.endsWith('.txt'))
    .sort()
    .flatMap((path) => [...read(`cases/${path}`).matchAll(/^=== (.*)\r?\n([^]*?)^---/gm)])
    .filter(([, title]) => !title.includes('without end'))
    .map(([, , source]) => source);
  return [...cases, read('../../grammars/pbnf.pbnf')];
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
  const mutate = mutator(readSeeds(), seeded(3));
  const examples = new Map();
  for (let run = 0; run < runsOr(600); run++) {
    const source = mutate();
    examples.set(outcomeOf(source), source);
  }
  expect(Object.fromEntries(examples)).toEqual({
    success: expect.any(String),
    diagnostic: expect.any(String),
  });
});

test('a mutated grammar of the manual has reports, and a parser that takes any text', async () => {
  const random = seeded(5);
  const mutate = mutator(
    DOCUMENTED.map(([, text]) => text),
    random,
  );
  let sound = 0;
  for (let run = 0; run < runsOr(200); run++) {
    const source = mutate();
    const { analysis } = await blaming(source, () => analyse(source, { allowConflicts: true }));
    if (analysis === undefined) continue;
    sound++;
    const options = { name: 'g.pbnf', automaton: 'parser', diagnostics: [] };
    for (const format of ['text', 'json', 'html', 'dot'])
      await blaming(source, () => writeReport(analysis, { ...options, format }));
    const language = await blaming(source, () => loadParser(analysis));
    const { sentence, spoil } = sentenceMaker(analysis, random);
    for (const text of [sentence(8), spoil(sentence(8)), spoil(spoil(sentence(20)))]) {
      await blaming([source, text], () => {
        const whole = parseOutcome((own) => language.parse(text, own), true);
        expect(parseOutcome((own) => push(language, cut(text, random, 3), own), true)).toEqual(
          whole,
        );
        language.complete(text, random.below(text.length + 1));
      });
    }
  }
  expect(sound).toBeGreaterThan(20);
});
