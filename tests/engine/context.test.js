import { strict as assert } from 'node:assert';
import { analyse } from '../../dist/generator/analyse.js';
import { loadParser } from '../../dist/generator/emit/load.js';
import { BUDGET } from '../../dist/generator/plan/budget.js';
import { ROUNDS, seeded } from '../random.js';
import { checkAllWays, checkCalls } from './agree.js';
import { contextGrammar, contextSentence } from './context-grammars.js';
import { checkOtherWays } from './other-ways.js';
import { outcomeOf, splitsCharacter, TINY_BUDGET } from './support.js';

const GRAMMARS = 6 * ROUNDS;
const SENTENCES = 6;

function spoil(text, random) {
  const characters = [...text];
  const at = random.below(characters.length + 1);
  return characters.toSpliced(at, random.below(3), random.pick(['', ...' \n\t>/(x1.#é'])).join('');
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

/** The same subject, with every function given the option `start`. */
function withGoal(subject, start) {
  const [language] = subject.languages;
  const started = { createParser: (options) => language.createParser({ ...options, start }) };
  for (const name of ['parse', 'recognize', 'tokenize'])
    started[name] = (input, options) => language[name](input, { ...options, start });
  return { ...subject, languages: [started], start };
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
  [['glr', 'indent', 'end']],
  [['glr', 'heredocs', 'counted']],
  [['heredocs', 'counted', 'modes', 'end']],
  [['heredocs', 'counted', 'insert']],
  [['heredocs', 'counted', 'indent']],
  [['indent', 'insert', 'end']],
  [['glr', 'hooks', 'insert', 'modes']],
])('random grammars with contextual tokens and %j', async (features) => {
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
      if (splitsCharacter(languages[0], text)) continue;
      tally[checkAllWays(subject, text)]++;
      expect(outcomeOf(() => lean.parse(text))).toEqual(outcomeOf(() => languages[0].parse(text)));
      if (n % 2 === 0) await checkOtherWays(subject, text);
      if (features.includes('hooks') && !features.includes('glr'))
        checkCalls(subject, text, ['Name', 'Other', 'Int']);
    }
    checkAllWays(withGoal(subject, 'r1'), contextSentence(analysis, random, 1));
  }
  expect(Math.min(tally.true, tally.false)).toBeGreaterThan((GRAMMARS * SENTENCES) / 10);
});
