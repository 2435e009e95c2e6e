import * as calc from '../../dist/generated/calc.js';
import * as json from '../../dist/generated/json.js';
import * as template from '../../dist/generated/template.js';
import { collect, cut, errorOf, inBytes, parserOf } from '../engine/support.js';
import { ROUNDS, seeded } from '../random.js';

const textsOf = (matches) => Array.from(matches, ({ text }) => text);

/** The ends of the tokens, up to the first that is none. Nothing if skipped text comes first. */
function tokenEnds(language, text, options) {
  const tokens = [];
  try {
    for (const token of language.tokenize(text, options))
      if (token.end > token.start) tokens.push(token);
  } catch (error) {
    if (!(error instanceof language.ParseError)) throw error;
  }
  return tokens[0]?.start === 0 ? tokens.map(({ end }) => end) : [];
}

/** Tries every start, and every end of a token from there. */
function bruteForce(language, text, options) {
  const matches = [];
  for (let start = 0; start < text.length;) {
    const rest = text.slice(start);
    const length = tokenEnds(language, rest, options).findLast((end) =>
      language.recognize(rest.slice(0, end), options),
    );
    if (length) matches.push({ text: rest.slice(0, length), start, end: start + length });
    start += length || (rest.codePointAt(0) > 0xffff ? 2 : 1);
  }
  return matches;
}

function shifted(node, by) {
  const shift = (key, value) => (key === 'start' || key === 'end' ? value + by : value);
  return JSON.parse(JSON.stringify(node, shift));
}

const LONG = 'x'.repeat(70);
const CASES = {
  json: [
    json,
    [
      '[',
      '[',
      ']',
      '{',
      '}',
      ',',
      ':',
      '"',
      '"é😀"',
      '1',
      '-',
      '.5',
      'true',
      '\n',
      `"${LONG}`,
      '[1,'.repeat(30),
      '{"a":',
      ']]]',
    ],
  ],
  calc: [
    calc,
    ['(', ')', '1', '2.5', '.', '+', '-', '^', ' ', '😀', '('.repeat(70), '1^'.repeat(40)],
  ],
  template: [
    template,
    [
      'let a = ',
      'let a = 1',
      'let a = "é";',
      'let ',
      ';',
      ';',
      '1',
      '"',
      '"é"',
      '${',
      '}',
      '/',
      '/*',
      '*/',
      ' ',
      'b',
      LONG,
    ],
  ],
  'right recursion': [
    parserOf("list := 'a' | 'a' ',' list; s$ := list ';' '!' | '(' s ')';"),
    ['a', 'a,', 'a;', 'a;!', ';', '!', '(', ')', 'é', 'a,'.repeat(36), '('.repeat(70)],
  ],
  'modes that nest': [
    parserOf(
      "%mode m '<' '>' T; %mode default '<'; %push m '<'; %pop '>'; T := /[^<>]+/; g := '<' (T | g)* '>';",
    ),
    ['<', '<', '>', '>', 'é', '\n', LONG, '<a'.repeat(40), '>'.repeat(20)],
  ],
  'a choice left open': [
    parserOf("%glr; %expect 0 1; a := 'x'; b := 'x'; s$ := a '-'+ '1' | b '-'+ '2';"),
    ['x', 'x-', 'x-1', '-2', '-', '1', '2', ' ', '-'.repeat(80)],
  ],
  'inserted tokens': [
    parserOf(String.raw`%skip /\s+/; %insert Semi before '}'; end : Semi | ';'; %end End;
      e := 'a' | 'a' %nobreak '!' | '(' e ')' | '{' (e end)* '}'; s$ := e end | '.' e End;`),
    [
      'a',
      'a',
      '!',
      '\n',
      ';',
      '(',
      ')',
      '{',
      '}',
      '.',
      '('.repeat(40),
      '{a\n'.repeat(15),
      ')))',
      '}}}',
    ],
  ],
  'another goal': [
    parserOf("%skip ' '; %start call; N := /[a-z]+/; all$ := call*; call := N '(' call? ')';"),
    ['f', 'f(', 'f()', '(', ')', '()', ' ', '😀', LONG, 'g('.repeat(40)],
    { start: 'call' },
  ],
};

test.each(Object.keys(CASES))('finds what brute force does: %s', async (name) => {
  const [language, pieces, options] = CASES[name];
  let count = 0;
  for (let seed = 1; seed <= 12 * ROUNDS; seed++) {
    const random = seeded(seed);
    const all = random.several(0, 16, () => random.pick(pieces)).join('');
    const text = [...all].slice(0, 130).join('');
    const wanted = bruteForce(language, text, options).map((match) => ({
      ...match,
      value: shifted(language.parse(match.text, options), match.start),
    }));
    count += wanted.length;
    const bytes = Buffer.from(text);
    for (const [input, expected] of [
      [text, JSON.stringify(wanted)],
      [bytes, inBytes(wanted, text)],
    ]) {
      const parts = [];
      const own = { ...options, onUnmatched: (part) => parts.push(part) };
      for (const matches of [
        language.find(input, own),
        language.streamMatches(cut(input, random, 9), own),
      ]) {
        for await (const match of matches) parts.push(match);
        expect([text, JSON.stringify(parts.filter(({ value }) => value))]).toEqual([
          text,
          expected,
        ]);
        expect(textsOf(parts).join('')).toBe(text);
        const ends = parts.map(({ end }) => end);
        expect([...parts.splice(0).map(({ start }) => start), input.length]).toEqual([0, ...ends]);
      }
    }
  }
  expect(count).toBeGreaterThan(2);
});

test('tokens are read in the whole text, so a match never ends inside one', () => {
  const { find } = parserOf("Word := /[a-z]+/; a := 'if';");
  expect(Array.from(find('iffy if'), ({ start }) => start)).toEqual([5]);
});

test('a match may start with a token that reclassify makes', () => {
  const { find } = parserOf("%skip ' '; Name := /[a-z]+/; Type := /[A-Z]+/; field$ := Type Name;");
  const reclassify = { Name: (text) => (text === 'int' ? 'Type' : undefined) };
  expect(textsOf(find('a b; int c; T d'))).toEqual(['T d']);
  expect(textsOf(find('a b; int c; T d', { reclassify }))).toEqual(['int c', 'T d']);
});

test('onSkip hears once of the skipped text within a match, and of no other', () => {
  const starts = [];
  const onSkip = ({ start }) => starts.push(start);
  expect(textsOf(json.find('[ [1, 2] ? 3 ', { onSkip }))).toEqual(['[1, 2]', '3']);
  expect(starts).toEqual([5]);
});

test('matches that span windows are found whole, among starts that fail', () => {
  const long = JSON.stringify(Array.from({ length: 5000 }, (_, n) => ({ é: [n] })));
  const text = `${long} [${long}, ? ${long}x`;
  for (const input of [text, Buffer.from(text)])
    expect(textsOf(json.find(input))).toEqual([long, long, long]);
});

test('indentation counts from where a match starts', () => {
  const { find } = parserOf(String.raw`%skip / +/; N := /[a-z]+/; Line : '\n'; %indent Line In Out;
    block := 'do' ':' Line In (N Line)+ Out;`);
  const [match, ...others] = find('? do:\n  a\n  b\n? do:\n');
  expect([match.value.children.length, match.start, others]).toEqual([2, 2, []]);
});

test('a match may begin with an inserted token', async () => {
  const { find, streamMatches } = parserOf("%insert Semi before 'a'; s := Semi 'a';");
  expect(textsOf(find('?a?a'))).toEqual(['a', 'a']);
  expect(textsOf(await collect(streamMatches([...'?a?a'])))).toEqual(['a', 'a']);
});

test('invalid bytes and a byte-order mark only move the offsets', async () => {
  const bytes = Buffer.from('\xef\xbb\xbf1\xff"\xe2\x82" [\xc3]\xe2', 'latin1');
  const wanted = [
    { text: '1', start: 3, end: 4 },
    { text: '"\ufffd"', start: 5, end: 9 },
  ];
  expect([...json.find(bytes)]).toMatchObject(wanted);
  expect(await collect(json.streamMatches(cut(bytes, seeded(1), 1)))).toMatchObject(wanted);
});

test('actions run only for the matches, which have their locations', async () => {
  const text = `${'[? ]\n'.repeat(30_000)} [\n7]`;
  const seen = [];
  const options = { locations: true, actions: { number: ({ loc }) => seen.push(loc.start) } };
  const [match] = await collect(json.streamMatches(cut(text, seeded(1), 999), options));
  expect(match.value.loc).toEqual({
    start: { line: 30_001, column: 2 },
    end: { line: 30_002, column: 3 },
  });
  expect(seen).toEqual([{ line: 30_002, column: 1 }]);
  const actions = { number: (node) => json.reject(node, 'no') };
  expect(errorOf(() => [...json.find(text, { actions })]).message).toBe(
    'no at line 30002, column 1',
  );
});

test('a match that nothing could lengthen comes before any more is read', async () => {
  function* source() {
    yield 'a {"b": 1}\n';
    throw new Error('read on');
  }
  expect((await json.streamMatches(source()).next()).value.text).toBe('{"b": 1}');
  expect(textsOf(json.find(`[]${' '.repeat(99)}`, { maxMatchLength: 8 }))).toEqual(['[]']);
});

test('other parsers may run between two matches', () => {
  const texts = [];
  for (const { text } of json.find('a [1] b [2] c [3]')) {
    texts.push(...textsOf(json.find(`${'?'.repeat(50)}${text}`)));
  }
  expect(texts).toEqual(['[1]', '[2]', '[3]']);
});

test('maxMatchLength stops an attempt, after the matches before it', () => {
  const matches = json.find('1\n [2, 3, 4, 5', { maxMatchLength: 8 });
  expect(matches.next().value.text).toBe('1');
  expect(errorOf(() => matches.next())).toMatchObject({ name: 'ParseError', line: 2, column: 2 });
});

test.each([
  ['open brackets', json, '[', '[', ''],
  ['open objects', json, '{', '{"a":', '?'],
  ['a right-recursive list with no end', CASES['right recursion'][0], 'a', 'a,', ''],
  ['open blocks, with inserted tokens', CASES['inserted tokens'][0], '{', '{a\n', ''],
  ['open modes', CASES['modes that nest'][0], '<', '<a', ''],
])('nothing is read again from each start: %s', (_, language, token, unit, ending) => {
  const count = 1000;
  let reads = 0;
  const reclassify = { [token]: () => void reads++ };
  Array.from(language.find(unit.repeat(count) + ending, { reclassify }));
  expect(reads).toBeGreaterThanOrEqual(count);
  expect(reads).toBeLessThan(100 * count);
});
