import { analyse } from '../../dist/generator/analyse.js';
import { loadParser } from '../../dist/generator/emit/load.js';
import { ROUNDS, seeded } from '../random.js';
import { checkAllWays } from './agree.js';
import { checkOtherWays } from './other-ways.js';
import { sparseGrammar } from './sparse-grammars.js';
import { parserOf, sketch, splitsCharacter, TINY_BUDGET } from './support.js';

test('tiny random grammars, each with a few features', async () => {
  const tally = { true: 0, false: 0 };
  for (let seed = 1; seed <= 120 * ROUNDS; seed++) {
    const random = seeded(seed);
    const { source, pieces } = sparseGrammar(random);
    const { analysis } = analyse(source, { allowConflicts: true });
    if (analysis === undefined) continue;
    const subject = {
      analysis,
      languages: [loadParser(analysis), loadParser(analysis, TINY_BUDGET)],
      random,
      recovers: analysis.automaton.conflicts.length === 0,
    };
    for (let n = 0; n < 4; n++) {
      const text = random.several(1, 6, () => random.pick(pieces)).join('');
      if (splitsCharacter(subject.languages[0], text)) continue;
      tally[checkAllWays(subject, text)]++;
      if (n === 0) await checkOtherWays(subject, text);
      expect(subject.languages[0].complete(text, text.length).end).toBe(text.length);
    }
  }
  expect(Math.min(tally.true, tally.false)).toBeGreaterThan(50 * ROUNDS);
});

test('a mode is left in a grammar that skips nothing', () => {
  expect(sketch(parserOf('A : "a"; %pop A; x := A;').parse('a'))).toBe('x()');
  const { parse } = parserOf(
    'O : /(?=<)/; %push t O; %mode t "<" ">"; %pop ">"; a := (O "<" ">" "x")*;',
  );
  expect(parse('<>x<>x').end).toBe(6);
});
