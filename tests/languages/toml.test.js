import { parse } from '../../dist/generated/toml.js';
import { TomlValues } from '../../grammars/toml-values.js';
import { ROUNDS, seeded } from '../random.js';
import { canAskPython } from './oracles/ask-python.js';
import { askTomllib, readToml } from './oracles/toml.js';
import { inputsOf, mutate } from './support.js';

const valuesOf = (text) => parse(text, { actions: new TomlValues() });

test('plain values', () => {
  const text = `a = [1, 9007199254740993, "\\u00e9", 1979-05-27]\r\n[[b.c]]\r\nd = 1990-12-31 23:59:60Z`;
  expect(valuesOf(text)).toStrictEqual({
    a: [1, 9007199254740993n, 'é', '1979-05-27'],
    b: { c: [{ d: new Date('1991-01-01T00:00:00Z') }] },
  });
});

test('the names of inherited properties are ordinary keys', () => {
  const values = valuesOf('toString = 1\nconstructor.prototype.a = 2\n[__proto__]\nb = 3');
  expect(JSON.stringify(values)).toBe(
    '{"toString":1,"constructor":{"prototype":{"a":2}},"__proto__":{"b":3}}',
  );
  expect([{}.a, {}.b]).toEqual([undefined, undefined]);
});

test.each([
  ['a = 1\n"a" = 2', 'a is already defined', 6],
  ['[a."b c"]\n[a."b c"]', 'a."b c" is already defined', 10],
  ['a = {}\n[a.b]', 'a is already defined', 7],
  ['a = []\n[[a]]', 'a is already defined', 7],
  ['a = { b = {}, b.c = 1 }', 'b is already defined', 14],
  ['[a.b.c]\n[a]\nb.d = 1', 'b is already defined', 12],
  ['a = 2023-02-29', '2023-02 has no day 29', 4],
])('refuses %j', (text, reason, offset) => {
  expect(() => valuesOf(text)).toThrow(expect.objectContaining({ reason, offset }));
});

(canAskPython ? describe : describe.skip)("against Python's tomllib", () => {
  function expectAgreement(texts) {
    const answers = askTomllib(texts);
    expect(texts.map((text) => [text, readToml(text).value])).toEqual(
      texts.map((text, index) => [text, answers[index].value]),
    );
    const valid = answers.filter(({ value }) => value).length;
    expect(Math.min(valid, texts.length - valid)).toBeGreaterThan(texts.length / 10);
  }

  test('samples and their mutations', () => {
    const random = seeded(1);
    const samples = inputsOf('toml');
    const pieces = [...'"\'\\[]{}=.,#_-+:019aeExTZ \t\n\x7fé', '"""', "'''"];
    const mutations = Array.from({ length: 3000 * ROUNDS }, () =>
      mutate(random.pick(samples), pieces, random),
    );
    expectAgreement([...samples, ...mutations]);
  });

  test('random definitions of a few names', () => {
    const random = seeded(2);
    const key = (most) => random.several(1, most, () => random.pick('ab')).join('.');
    const value = () => random.pick(['1', '[{}]', '{}', `{ ${key(2)} = {}, ${key(2)} = 1 }`]);
    // Headers are short, since tomllib lets a dotted key add to a table that one implied.
    const line = () => random.pick([`[${key(2)}]`, `[[${key(2)}]]`, `${key(3)} = ${value()}`]);
    expectAgreement(
      Array.from({ length: 3000 * ROUNDS }, () => random.several(2, 5, line).join('\n')),
    );
  });
});
