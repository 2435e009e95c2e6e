// javascript.pbnf against acorn. bench/agreement/javascript.js does the same on all of node_modules.

import { readFileSync } from 'node:fs';
import * as language from '../../dist/generated/javascript.js';
import { ROUNDS, seeded } from '../random.js';
import { acornTree, firstDifference, tokenSpans } from './oracles/acorn.js';
import { slip } from './oracles/slips.js';
import { encodingsOf, parseChunks, readCases, unitsOf } from './support.js';

const { parse, recognize } = language;
const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

function expectAcornsTree(text) {
  const tree = acornTree(text);
  expect(tree).toBeDefined();
  expect(firstDifference(tree, parse(text))).toBeUndefined();
}

describe.each(readCases('javascript-valid.txt'))('$title', ({ source }) => {
  test.each(['\n', '\r\n', '\r', '\u2028'])("has acorn's tree with %j", (lineEnd) => {
    expectAcornsTree(source.replaceAll('\n', lineEnd));
  });

  test('is the same a unit at a time', () => {
    for (const input of encodingsOf(source))
      expect(parseChunks(language, unitsOf(input))).toEqual({ root: parse(input) });
  });
});

test.each([
  'a b',
  'if (a) b else c',
  'if (a)\nelse b',
  'for (a\nb\n);',
  'throw\na',
  'a\n++',
  'a\n=> b',
  '(a)\n=> b',
  '(a) /*\n*/ => b',
  'a(b) => c',
  'a + b => c',
  '() => {} + 1',
  '()',
  '(a,)',
  '(...a)',
  '1 = a',
  'a + b = c',
  'a() = b',
  'a?.b = c',
  '[a] += b',
  '-a ** b',
  'a ?? b || c',
  'a && b ?? c',
  'for (a in b; ; );',
  'for (var a = b in c; ; );',
  'for (a of b, c);',
  'for (var a, b of c);',
  'function () {}',
  'class {}',
  '{ a: 1, b: 2 }',
  'if (a) const b = 1',
  'var [a];',
  'var if',
  'enum',
  'super',
  'new import(a)',
  'function f(...a, b) {}',
  'a = { get b(c) {} }',
  'a = { if }',
  'class A { b c }',
  'try {}',
  '{ import "a" }',
  'import { if } from "a"',
  'a; #!b',
  '1_',
  '0_1',
  '1.5n',
  '"\\x4"',
  '"\\u{110000}"',
  '"a\nb"',
  '/a\n/',
  '/a/x',
  '`${}`',
  '`a',
  'a /* b',
])('both refuse %j', (text) => {
  expect(acornTree(text)).toBeUndefined();
  expect(recognize(text)).toBe(false);
});

/** The examples in the last column of the table under a heading of docs/grammars.md. */
function documented(heading) {
  const [, section] = read('docs/grammars.md').split(`### ${heading}`);
  const rows = section.split(/^#/m)[0].match(/^\|.*/gm);
  return rows.flatMap((row) =>
    [
      ...row
        .split('|')
        .at(-2)
        .matchAll(/(`+) ?(.+?) ?\1(?!`)/g),
    ].map((match) => match[2]),
  );
}

test.each(documented('Early errors'))('the early error in %j is left to the user', (text) => {
  expect(acornTree(text)).toBeUndefined();
  expect(recognize(text)).toBe(true);
});

describe.each([
  'node_modules/eslint/lib/rules/no-unused-labels.js',
  'node_modules/yargs/build/lib/middleware.js',
  'node_modules/acorn-jsx/index.js',
])('%s', (path) => {
  const text = read(path);

  test("has acorn's tree", () => expectAcornsTree(text));

  test('is refused with nine in ten of the slips that acorn refuses', () => {
    const random = seeded(1);
    const spans = tokenSpans(text);
    const slips = Array.from({ length: 40 * ROUNDS }, () => slip(text, spans, random).text);
    const harmless = slips.filter((each) => acornTree(each) !== undefined);
    harmless.forEach(expectAcornsTree);
    const refused = slips.filter((each) => !recognize(each));
    expect(refused.length).toBeGreaterThan(0.9 * (slips.length - harmless.length));
  });
});

test.each([
  'f(a b);',
  'if (a { b(); }',
  'let a = [1, 2;',
  'a = { b: 1 c: 2 };',
  'a = `b${c d}e`;',
  'a = (b, c) { return b };',
  'class A { b( {} }',
  'function f() { a(); } }',
])('recovery from %j gives one message and keeps what follows', (text) => {
  const errors = [];
  const { body } = parse(`${text}\nwhile (x) y()\nthrow z`, {
    onError: (error) => errors.push(error),
  });
  expect(errors).toHaveLength(1);
  expect(body.slice(-2).map(({ type }) => type)).toEqual(['WhileStatement', 'ThrowStatement']);
});

test('the comparison notices a wrong span, field or operator', () => {
  for (const other of ['a + b *c ', 'a * b + c', 'a + b / c', 'a + b * 1'])
    expect(firstDifference(acornTree('a + b * c'), parse(other))).toBeDefined();
});
