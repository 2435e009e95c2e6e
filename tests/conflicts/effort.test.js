// Grammars that would keep an unbounded search busy for ever, or overflow a recursive one.

import { analyse } from '../../dist/generator/analyse.js';

const repeat = (count, text, separator = '\n') =>
  Array.from({ length: count }, (_, i) => text(i)).join(separator);
const errorsOf = (source) =>
  analyse(source).diagnostics.filter(({ severity }) => severity === 'error');

test('ten thousand conflicts between operators make one message', () => {
  const errors = errorsOf(`e$ := ${repeat(100, (i) => `e 'op${i}' e`, '|')} | 'x';`);
  expect(errors).toHaveLength(1);
  expect(errors[0].notes[3].message).toMatch(
    /^the same cause gives 10000 conflicts, on 'op0' .* \.\.\.\n/,
  );
  expect(errors[0].notes[3].message).toMatch(/\n {2}and 89 more$/);
});

test('causes past the fiftieth are only counted', () => {
  const errors = errorsOf(`
    s$ := ${repeat(300, (i) => `'k${i}' (a${i} 'x' 'y' | b${i} 'x' 'z')`, '|')};
    ${repeat(300, (i) => `a${i} : 'q'; b${i} : 'q';`)}`);
  expect(errors).toHaveLength(51);
  expect(errors[49].notes[2].message).toContain("'k49' 'q' • 'x'");
  expect(errors[50].message).toBe(
    'from here on, 250 more conflicts with 250 causes; only the first 50 causes are explained',
  );
});

test('a long chain of rules is cut short in a tree', () => {
  const [error] = errorsOf(
    `s$ := r0 | 'a'; ${repeat(5000, (i) => `r${i} : r${i + 1};`)} r5000 : 'a';`,
  );
  expect(error.notes[2].message).toContain("s > ... > r4999 > r5000: 'a'");
});

test('a deep tree is cut short', () => {
  const chain = repeat(3000, (i) => `r${i} : r${i + 1} none;`);
  const [error] = errorsOf(`s$ := r0 | 'a'; ${chain} r3000 : 'a'; none : ;`);
  expect(error.notes[2].message).toMatch(/^this input has two trees[^]*\n {2}\.\.\.$/);
});

test.each([
  ['tokens', "'a'"],
  ['empty rules', ''],
])('a conflict behind 2⁶⁰ %s is reported without an input', (_name, last) => {
  const doubling = repeat(60, (i) => `r${i} : r${i + 1} r${i + 1};`);
  const [error] = errorsOf(`s$ := r0 (a | b); a : 'b'; b : 'b'; ${doubling} r60 : ${last};`);
  expect(error.message).toBe('reduce/reduce conflict on end of input');
  expect(error.notes[2].message).toMatch(/^no short input was found/);
});

test('palindromes, which no look-ahead settles, are not called ambiguous', () => {
  const errors = errorsOf(`p$ := 'a' p 'a' | 'b' p 'b' | ;`);
  expect(errors.map(({ message }) => message)).toEqual(["shift/reduce conflict on 'a'"]);
});
