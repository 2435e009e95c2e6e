// The warning about lazy repeats comes just where RegExp takes more, and its mend agrees with RegExp.

import { ROUNDS, seeded } from '../random.js';
import { build, matchesAt } from './support.js';

const ESCAPES = { '\\n': '\n', '\\u{0}': '\0' };

/** Every text of up to five of these letters. */
const TEXTS = [''];
for (const text of TEXTS) if (text.length < 5) TEXTS.push(...[...'abx'].map((last) => text + last));

function lazyPattern({ below, pick, several }) {
  const quantifier = () => pick(['', '', pick(['?', '*', '+', '{1,2}']) + pick(['', '?'])]);
  const atom = (depth) =>
    depth > 0 && below(3) === 0
      ? `(${choice(depth - 1, 0)})`
      : pick(['a', 'b', '[ab]', '[^a]', '[^]']);
  const sequence = (depth, min) => several(min, 3, () => atom(depth) + quantifier()).join('');
  const choice = (depth, min) => several(1, 2, () => sequence(depth, min)).join('|');
  return `${sequence(1, 0)}${atom(2)}${pick(['*', '+', '?'])}?${choice(1, 1)}${pick(['', '', '', '$', '(?!a)', '(?=b*x)'])}`;
}

const ourEnd = (dfa, text) => matchesAt(dfa, text).at(-1)?.end ?? -1;

test('random patterns', () => {
  const random = seeded(21);
  const seen = { quiet: 0, warned: 0, mended: 0 };
  for (let round = 0; round < 300 * ROUNDS; round++) {
    const source = lazyPattern(random);
    const { dfa, diagnostics } = build(`T /${source}/`);
    if (!dfa) continue;
    const regExp = new RegExp(`^(?:${source.replace('$', '(?!.)')})`, 'u');
    const theirEnd = (text) => regExp.exec(text)?.[0].length ?? -1;
    const isShort = (text) => ourEnd(dfa, text) < theirEnd(text);
    const [example, mend] = diagnostics[0]?.notes.map(({ message }) => message) ?? [];
    seen[example ? 'warned' : 'quiet']++;
    if (!example) {
      expect([source, TEXTS.find(isShort)]).toEqual([source, undefined]);
      continue;
    }
    const text = /text (\S+)/
      .exec(example)[1]
      .replace(/\\n|\\u\{0\}/g, (escape) => ESCAPES[escape]);
    expect([source, isShort(text)]).toEqual([source, true]);

    const pattern = /write (\/.*\/\w*)$/.exec(mend)?.[1];
    if (!pattern) continue;
    const mended = build(`T ${pattern}`);
    const wrong = [text, ...TEXTS].find((each) => ourEnd(mended.dfa, each) !== theirEnd(each));
    expect([source, mended.diagnostics, wrong]).toEqual([source, [], undefined]);
    seen.mended++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(40);
});

test('a pattern that is too large to compare still builds', () => {
  const { dfa } = build(`T /x${'('.repeat(40)}a?${')+'.repeat(40)}.*?b/`);
  expect(ourEnd(dfa, 'xaabb')).toBe(4);
});
