// Inputs whose result once depended on where they were cut, or on which path read them.

import { loadParser } from '../../dist/generator/emit/load.js';
import { seeded } from '../random.js';
import { checkAllWays } from './agree.js';
import { analysisOf, outcomeOf, push, sourceOf, TINY_BUDGET } from './support.js';

test.each([
  [
    'a leaf rule that begins with an inserted token',
    "%skip /\\s+/; s$ := 'x'? block; block! := '{' 'a'* '}';",
    'x   a a }',
  ],
  [
    "a longer token that the parser can't take, cut off by the end",
    sourceOf('jison-lex'),
    '%%r./U',
  ],
  [
    'the indentation of the first line',
    "%skip ' ' /#[^#]*#/; N : '\\n'; %indent N In Out; s := 'x' N;",
    ' #\n#x',
  ],
])('%s', (_, source, text) => {
  const analysis = analysisOf(source);
  const languages = [loadParser(analysis), loadParser(analysis, TINY_BUDGET)];
  expect(checkAllWays({ analysis, languages, random: seeded(1) }, text)).toBe(false);
  const whole = outcomeOf((options) => languages[0].parse(text, options), true);
  expect(outcomeOf((options) => push(languages[0], [...text], options), true)).toEqual(whole);
});
