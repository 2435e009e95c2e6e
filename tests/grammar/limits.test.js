// Large grammars go through, and past a limit there is one error and no crash.

import { buildGrammar } from '../../dist/generator/lower/index.js';

function repeat(count, spell, separator = ' ') {
  return Array.from({ length: count }, (_, i) => spell(i)).join(separator);
}

function nest(depth) {
  return `s := ${'('.repeat(depth)}'a'${" 'b')+".repeat(depth)};`;
}

function faultsIn(source) {
  return buildGrammar(source).diagnostics.map(({ message, span }) => [message, span.start]);
}

test('a chain of 10,000 rules', () => {
  const chain = repeat(10_000, (i) => `r${i} : r${i + 1};`);
  const { grammar } = buildGrammar(`${chain} r10000 := 'a'; s := deepest:r0;`);
  expect(grammar.nodeTypes.at(-1).fields).toEqual([
    { name: 'deepest', count: 'one', types: ['r10000'] },
  ]);
});

test('groups nest 100 deep, and no deeper', () => {
  expect(faultsIn(nest(100))).toEqual([]);
  expect(faultsIn(nest(10_000))).toEqual([['groups and arguments nest more than 100 deep', 105]]);
});

test('a run of options grows in proportion to its length', () => {
  const { grammar } = buildGrammar(`s := ${repeat(200, (i) => `f${i}:'k${i}'?`)};`);
  expect(grammar.productions.length).toBeLessThan(4 * 200);
});

test.each([
  ['text', ' '.repeat(2_000_001), 'a grammar can be at most 2,000,000 characters long', 0],
  ['syntax errors', "s : 'a' 'b' 'c' **;\n".repeat(200), 'giving up after 100 syntax errors', 2017],
  [
    'parts',
    `s : ${'a '.repeat(150_000)};`,
    'the grammar has more than 300,000 symbols, alternatives and other parts',
    299_998,
  ],
  [
    'expansion',
    `s : ${"('a' | 'b')? ".repeat(40)} 'a' ${"('a' | 'b') ".repeat(40)};`,
    'writing out options and groups takes more than 2,000,000 steps; move some to rules',
    4,
  ],
])('too much: %s', (_, source, message, offset) => {
  expect(faultsIn(source).at(-1)).toEqual([message, offset]);
});

test('too much: inference', () => {
  const types = repeat(5000, (i) => `"${i}"`, '|');
  const rules = repeat(2010, (i) => `r${i} : many | "x";`);
  const [[message]] = faultsIn(`many : ${types}; ${rules} s : ${repeat(2010, (i) => `r${i}`)};`);
  expect(message).toBe(
    'inferring the node types takes more than 10,000,000 steps; use fewer types',
  );
});
