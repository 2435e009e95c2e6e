// Where patterns go beyond RegExp or differ from it, by example.

import { dfaOf, matchesAt } from './support.js';

const raw = String.raw;

test.each([
  [raw`T /\s+|\/\*.*?\*\//s`, '/* a\n*/ b */', '/* a\n*/'],
  [raw`T /\s+|\/\*.*?\*\//s`, '   x', '   '],
  [raw`T /""".*?"""|".*?"/`, '"""a"b""" "', '"""a"b"""'],
  [raw`T /<.+?>[a-z]*/`, '<>>ab', '<>>'],
  [raw`T /a+b*?/`, 'aab', 'a'],
  [raw`T /a{2}?b*/`, 'aabb', 'aabb'],
  [raw`T /(x|<.*?>){1,3}/`, 'xx<a>', 'xx<a>'],
  [raw`T /(x|<.*?>){1,3}/`, '<a><b>', '<a>'],
  [raw`T /#.*?;$/s`, '#a;b\nc;\nd;', '#a;b\nc;'],
  [raw`T /a|ab/`, 'ab', 'ab'],
  [raw`T /\-\"\'\#\_\ \«[\!-\%]/`, `-"'#_ «$`, `-"'#_ «$`],
  [raw`T /\0\cj\t\v\f\r[\b]/`, '\0\n\t\v\f\r\b', '\0\n\t\v\f\r\b'],
  [raw`T /(?i:a(?-i:b))c(?s:.)/`, 'Abc\n', 'Abc\n'],
  [raw`T /(?i:a(?-i:b))c/`, 'ABc', undefined],
  [raw`T /(?i:a)c/`, 'aC', undefined],
  [raw`T 'straße'i`, 'ſTRAẞE', 'ſTRAẞE'],
  [raw`T '.*'`, '.*', '.*'],
  ['T /{F}+c/\nfragment F /a|b/', 'abc', 'abc'],
  ['T /{F}b/\nfragment F /a/i', 'Ab', 'Ab'],
  ['T /{F}b/i\nfragment F /a/', 'Ab', undefined],
  ["T /{F}{2}/\nfragment F /{G}x/\nfragment G '.'", '.x.x', '.x.x'],
  [raw`T /[[:alpha:]_][[:alnum:]_]*/`, '_a1é', '_a1'],
  [raw`T /[^[:space:][:punct:]]+/`, 'a1é!', 'a1é'],
  [raw`T /[[:upper:]]+/i`, 'aB1', 'aB'],
  [raw`T /[[:alpha:]+/`, '[:ahb', '[:ah'],
  [raw`T /[[:alpha:][x]/`, ':x', ':x'],
  [raw`T /[[:alpha:]\]/`, 'p]', 'p]'],
  ['T /[{F}]+/', '{F}', '{F}'],
])('%j on %j', (definitions, input, expected) => {
  const longest = matchesAt(dfaOf(definitions), input).at(-1);
  expect(longest && input.slice(0, longest.end)).toBe(expected);
});

test.each([
  ['alnum', /[\p{L}\p{Nd}]/u],
  ['alpha', /\p{L}/u],
  ['blank', /[\t ]/],
  ['cntrl', /\p{Cc}/u],
  ['digit', /\d/],
  ['graph', /[^\p{Cc} ]/u],
  ['lower', /\p{Ll}/u],
  ['print', /\P{Cc}/u],
  ['punct', /[\p{P}\p{S}]/u],
  ['space', /\s/],
  ['upper', /\p{Lu}/u],
  ['xdigit', /\p{AHex}/u],
])('[:%s:] is the ASCII part of %s', (name, like) => {
  const dfa = dfaOf(`T /[[:${name}:]]/`);
  const characters = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code));
  expect(characters.filter((each) => matchesAt(dfa, each).length > 0)).toEqual(
    characters.slice(0, 128).filter((each) => like.test(each)),
  );
});

test('a token ranks as a literal only where one of its literals matches', () => {
  const dfa = dfaOf("Name /[a-z]/\nMixed 'a' /b/");
  expect(['a', 'b'].map((input) => matchesAt(dfa, input)[0].tokens)).toEqual([[1], [0]]);
});

test('a mode with nothing to match has no start', () => {
  expect(dfaOf('in:other T /^a/').starts).toEqual([
    { midLine: -1, lineStart: -1, afterWord: -1 },
    { midLine: -1, lineStart: 0, afterWord: -1 },
  ]);
});

test('a grammar with no patterns has no states and one class', () => {
  expect(dfaOf('')).toEqual({
    alphabet: { classCount: 1, rangeStarts: [0], rangeClasses: [0] },
    states: [],
    starts: [{ midLine: -1, lineStart: -1, afterWord: -1 }],
    checks: [],
    captures: [],
    closers: [],
  });
});
