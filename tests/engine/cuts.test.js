// Inputs whose result once depended on where they were cut, or on which path read them.

import { loadParser } from '../../dist/generator/emit/load.js';
import { seeded } from '../random.js';
import { checkAllWays } from './agree.js';
import {
  analysisOf,
  collect,
  outcomeOf,
  parserOf,
  push,
  sketch,
  sourceOf,
  TINY_BUDGET,
} from './support.js';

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

test('a rollback forgets the text that was written since', () => {
  const parser = parserOf("%skip ' '; Name := /[a-z]+/; all := Name*;").createParser();
  parser.write('a ');
  const checkpoint = parser.checkpoint();
  parser.write('wrong ');
  parser.rollback(checkpoint);
  parser.pushToken('Name', 'right');
  expect(sketch(parser.end())).toBe('all(Name"a" Name"right")');
});

test('a whole document comes before an error that follows it', async () => {
  const documents = parserOf("list := '[' ']';").streamDocuments(['[]]']);
  expect((await documents.next()).value.type).toBe('list');
  await expect(documents.next()).rejects.toThrow("unexpected ']'");
});

test.each([
  ['an inserted token', "%insert Semi; s := 'x' (end Semi)* '!';"],
  ['recovery', "s := ('x' | end 'a' 'b')*;"],
])('%%end gives its token once, even after %s', (_, source) => {
  const ends = [];
  const { parse } = parserOf(`%end End; end := End; ${source}`);
  parse('x', { onError() {}, actions: { end: ({ repairs }) => void (repairs ?? ends.push(1)) } });
  expect(ends).toHaveLength(1);
});

test('tokenize knows which choices of %glr a line break has ruled out', () => {
  const { tokenize } = parserOf(`%glr; %skip /\\s/; %insert Semi; x : 'n'; y : 'n';
    s := x ',' %nobreak '?' | y ',' '?' Semi '!'?;`);
  const types = (text) => [...tokenize(text)].map(({ type }) => type).join('');
  expect([types('n,?'), types('n,\n?')]).toEqual(['n,?', 'n,?Semi']);
});

test('a leaf whose type is settled late keeps its location in a stream', () => {
  const language = parserOf(`s := "a" 'b'+ '!' | 'a' 'b'+ '?';`);
  const [leaf] = push(language, [...'abbbbbb!'], { locations: true }).children;
  expect(leaf.loc.end).toEqual({ line: 1, column: 2 });
});

test.each(['', 'a ', 'a\n'])(
  'complete offers no skipped token after %j, under %%insert',
  (text) => {
    const { complete } = parserOf("%skip /\\s+/; %insert Semi; s := ('a' Semi | '!')*;");
    const names = complete(text, text.length).expected.map(({ name }) => name);
    expect(names).toEqual(text === 'a ' ? [] : ['a', '!']);
  },
);

test('a line break at %nobreak ends a document', async () => {
  const { streamDocuments } = parserOf(`%skip /\\s/; s := "r" (%nobreak "x")? | "x";`);
  for (const chunks of [['r x r\nx'], [...'r x r\nx']]) {
    const roots = await collect(streamDocuments(chunks));
    expect(roots.map(sketch)).toEqual(['s(r"r" x"x")', 's(r"r")', 's(x"x")']);
  }
});
