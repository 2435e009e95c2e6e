import { strict as assert } from 'node:assert';
import { analyse } from '../../dist/generator/analyse.js';
import { loadParser } from '../../dist/generator/emit/load.js';
import { BUDGET } from '../../dist/generator/plan/budget.js';
import { ROUNDS, seeded } from '../random.js';
import { checkAllWays, checkCalls } from './agree.js';
import { contextGrammar, contextSentence } from './context-grammars.js';
import { outcomeOf, TINY_BUDGET } from './support.js';

const GRAMMARS = 8 * ROUNDS;
const SENTENCES = 6;

function spoil(text, random) {
  const at = random.below(text.length + 1);
  return text.slice(0, at) + random.pick(['', ...' \n>/(x1.#é']) + text.slice(at + random.below(3));
}

function* grammarsWith(features) {
  for (let seed = 1, count = 0; count < GRAMMARS; seed++) {
    assert.ok(seed < 100 * GRAMMARS, 'Too few random grammars are sound');
    const random = seeded(seed);
    const { analysis } = analyse(contextGrammar(random, features), { allowConflicts: true });
    if (analysis === undefined) continue;
    count++;
    yield { analysis, random };
  }
}

test.each([
  [[]],
  [['modes']],
  [['modes', 'hooks']],
  [['insert', 'hooks']],
  [['insert', 'modes', 'end']],
  [['indent']],
  [['indent', 'modes', 'hooks', 'end']],
  [['glr', 'modes']],
  [['glr', 'insert']],
])('random grammars with contextual tokens and %j', (features) => {
  const tally = { true: 0, false: 0 };
  for (const { analysis, random } of grammarsWith(features)) {
    const languages = [loadParser(analysis), loadParser(analysis, TINY_BUDGET)];
    const lean = loadParser(analysis, BUDGET, true);
    const subject = {
      analysis,
      languages,
      random,
      recovers: analysis.automaton.conflicts.length === 0,
    };
    for (let n = 0; n < SENTENCES; n++) {
      const sentence = contextSentence(analysis, random);
      const text = n % 3 === 0 ? spoil(sentence, random) : sentence;
      tally[checkAllWays(subject, text)]++;
      expect(outcomeOf(() => lean.parse(text))).toEqual(outcomeOf(() => languages[0].parse(text)));
      if (features.includes('hooks')) checkCalls(subject, text, ['Name', 'Other', 'Int']);
    }
  }
  expect(Math.min(tally.true, tally.false)).toBeGreaterThan((GRAMMARS * SENTENCES) / 10);
});
