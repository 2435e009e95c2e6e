import { readFileSync } from 'node:fs';
import { analyse } from '../../dist/generator/analyse.js';
import { loadParser } from '../../dist/generator/emit/load.js';
import { printGrammar, randomGrammar } from '../grammar/random-grammar.js';
import { randomSketch, toPbnf } from '../lr/grammars.js';
import { patternMaker } from '../scanner/random-patterns.js';
import { ROUNDS, seeded } from '../random.js';
import { checkAllWays } from './agree.js';
import { sentenceMaker } from './sentences.js';
import { analysisOf, SHIPPED, sourceOf, TINY_BUDGET } from './support.js';

/** Tries sentences and spoilt sentences, and counts the valid and the invalid ones. */
function exercise(analysis, seed, count, tally, { budget = 8, recovers = true } = {}) {
  const random = seeded(seed);
  const languages = [loadParser(analysis), loadParser(analysis, TINY_BUDGET)];
  const { sentence, spoil } = sentenceMaker(analysis, random);
  for (let n = 0; n < count; n++) {
    const text = sentence(budget);
    for (const each of [text, spoil(spoil(text))]) {
      tally[checkAllWays({ analysis, languages, random, recovers }, each) ? 'valid' : 'invalid']++;
    }
  }
}

function expectBothKinds(work) {
  const tally = { valid: 0, invalid: 0 };
  work(tally);
  expect(Math.min(tally.valid, tally.invalid)).toBeGreaterThan((tally.valid + tally.invalid) / 40);
}

const seeds = (count) => Array.from({ length: count * ROUNDS }, (_, index) => index + 1);

test.each(SHIPPED)('%s.pbnf gives one result, however its input comes', (name) => {
  expectBothKinds((tally) =>
    exercise(analysisOf(sourceOf(name)), 1, 6 * ROUNDS, tally, { budget: 24 }),
  );
});

test('a grammar with error rules, modes, anchors and leaf rules together', () => {
  const source = readFileSync(
    new URL('../frozen/format-1/everything.pbnf', import.meta.url),
    'utf8',
  );
  expectBothKinds((tally) => exercise(analysisOf(source), 2, 50 * ROUNDS, tally, { budget: 12 }));
});

test('random grammars with fields, groups and repeats', () => {
  expectBothKinds((tally) => {
    for (const seed of seeds(120)) {
      const source = `%skip ' ';\n${printGrammar(randomGrammar(seeded(seed)))}`;
      const { analysis } = analyse(source, { allowConflicts: true });
      if (analysis === undefined) continue;
      exercise(analysis, seed, 3, tally, { recovers: analysis.automaton.conflicts.length === 0 });
    }
  });
});

test('random grammars with precedence, conflicts and empty rules', () => {
  expectBothKinds((tally) => {
    for (const seed of seeds(60)) {
      const named = toPbnf(randomSketch(seed)).replace(/^([a-z]\w*) :/gm, (all, name) =>
        seed % 3 ? `${name} :=` : all,
      );
      const { analysis } = analyse(`%skip ' ';\n${named}`, { allowConflicts: true });
      if (analysis !== undefined) exercise(analysis, seed, 3, tally, { recovers: false });
    }
  });
});

test('random patterns as tokens', () => {
  expectBothKinds((tally) => {
    for (const seed of seeds(80)) {
      const { pattern } = patternMaker(seeded(seed));
      const tokens = ['A', 'B', 'C'].map(
        (name) => `${name} := /${pattern()}/${seed % 4 ? '' : 'i'};`,
      );
      const context = seed % 5 ? 'all := (A | B | C)*;' : '%contextual A; all := (B A? | C)*;';
      const { analysis } = analyse(`${tokens.join('\n')}\n%skip / +/;\n${context}`);
      if (analysis !== undefined) exercise(analysis, seed, 4, tally);
    }
  });
});

test('input that spans many windows and fills the tape', () => {
  const random = seeded(7);
  const analysis = analysisOf(sourceOf('json'));
  const languages = [loadParser(analysis), loadParser(analysis, TINY_BUDGET)];
  const { sentence, spoil } = sentenceMaker(analysis, random);
  const text = `[${Array.from({ length: 1000 }, () => sentence(16)).join()},"${'\u00e9\u{1f600}x'.repeat(9000)}"]`;
  expect(checkAllWays({ analysis, languages, random }, text)).toBe(true);
  expect(checkAllWays({ analysis, languages, random }, `${spoil(text)}]`)).toBe(false);
});
