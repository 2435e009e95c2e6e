import { parserOf } from '../engine/support.js';
import { ROUNDS, seeded } from '../random.js';

const ALPHABETS = {
  sparse: ['abcdefgh'.repeat(9), 'abc', 'a', ' ', ' ', 'é', '😀'],
  dense: ['日本語', 'мир', '😀😀', '𐐀', 'é', 'a', ' '],
  'with half a pair': ['abcde', '日', '\ud83d', ' '],
};

describe.each([
  ['one class past ASCII', '[^ ]+', '[ ]+'],
  ['several classes', String.raw`\p{L}+`, String.raw`\P{L}`],
])('text is cut as RegExp cuts it, with %s', (_, word, other) => {
  const { tokenize } = parserOf(`A := /${word}/; B := /${other}/; all := (A | B)*;`);

  test.each(Object.keys(ALPHABETS))('%s', (kind) => {
    for (let seed = 1; seed <= 4 * ROUNDS; seed++) {
      const random = seeded(seed);
      const count = seed % 2 ? 9000 : 40;
      const text = random.several(count, count + 9, () => random.pick(ALPHABETS[kind])).join('');
      for (const input of [text, Buffer.from(text)]) {
        const wanted = String(input).match(new RegExp(`${word}|${other}`, 'gu'));
        expect(Array.from(tokenize(input), (token) => token.text).join('|')).toBe(wanted.join('|'));
      }
    }
  });
});
