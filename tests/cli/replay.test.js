// The plain parser behind `--trace` and `--coverage`.

import fc from 'fast-check';
import { analyse } from '../../dist/generator/analyse.js';
import { replay } from '../../dist/generator/trace/replay.js';

/** Each character is a token, but for a line break. */
function replayer(text) {
  const { analysis } = analyse(text, { allowConflicts: true });
  const { tokens, rules, productions } = analysis.grammar;
  return (input, goal = 0) => {
    const given = [...input.matchAll(/(\n?)(.)/g)].map(([, lineEnd, name]) => ({
      token: tokens.findIndex((token) => token.name === name),
      afterBreak: lineEnd !== '',
    }));
    const moves = replay(analysis, goal, [...given, { token: 0, afterBreak: false }]);
    return [...moves].flatMap(({ kind, token, production }) => {
      if (kind === 'read') return token.token === 0 ? [] : tokens[token.token].name;
      if (kind === 'reduce') return rules[productions[production].rule].display;
      return kind === 'refuse' ? kind : [];
    });
  };
}

const textOf = (...characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 9 });

test('under %glr it takes exactly the palindromes', () => {
  const run = replayer("%glr; p : 'a' p 'a' | 'b' p 'b' | 'a' | 'b' | ;");
  const property = fc.property(textOf('a', 'b'), (input) => {
    const isPalindrome = input === [...input].reverse().join('');
    expect(run(input).includes('refuse')).toBe(!isPalindrome);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('of two whole parses, it shows the one that a grammar without %glr gives', () => {
  const text = "x : 'n'; y : 'n'; e : e e | 'i' e | 'i' e 'l' e | x | y;";
  const [plain, forking] = [replayer(text), replayer(`%glr; ${text}`)];
  const property = fc.property(textOf('n', 'n', 'i', 'l'), (input) => {
    fc.pre(!plain(input).includes('refuse'));
    expect(forking(input)).toEqual(plain(input));
  });
  fc.assert(property, { seed: 1 });
});

test('a late token or a line break decides an early reduction', () => {
  const run = replayer(`%glr; x : 'n'; y : 'n'; z : 'n';
    goal : x ',' '!' | y ',' %nobreak '?' | z ',' '?';`);
  expect(run('n,!').join(' ')).toBe('n , x ! goal');
  expect(run('n,?').join(' ')).toBe('n , y ? %nobreak goal');
  expect(run('n,\n?').join(' ')).toBe('n , z ? goal');
  expect(run('n,n').join(' ')).toBe('n , x n refuse');
});

test('it starts from the goal that it is given', () => {
  const run = replayer("%start item; item : 'n'; list$ : '[' item ']';");
  expect([run('n', 0), run('n', 1)]).toEqual([
    ['n', 'refuse'],
    ['n', 'item'],
  ]);
});

test('choices that double at each token end in a clear error', () => {
  const run = replayer("%glr; x : '('; y : '('; e : x e ')' | y e ']' | 'n';");
  expect(() => run('('.repeat(30))).toThrow('too many choices');
});
