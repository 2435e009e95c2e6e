import * as dil from '../../dist/generated/dil.js';
import * as json from '../../dist/generated/json.js';
import { analyse } from '../../dist/generator/analyse.js';
import { loadParser } from '../../dist/generator/emit/load.js';
import { parserOf, push, sketch } from '../engine/support.js';

/** The messages and the tree, which must be the same when the input comes a character at a time. */
function recover(language, text) {
  const [whole, chunked] = [[text], text.split('')].map((chunks) => {
    const lines = [];
    const onError = ({ offset, endOffset, recovery, reason }) =>
      lines.push(`${offset}..${endOffset} ${recovery}: ${reason.split('; expected')[0]}`);
    const root = push(language, chunks, { onError });
    return [...lines, sketch(root)];
  });
  expect(chunked).toEqual(whole);
  return whole;
}

test.each([
  [
    '[1 2]',
    ["3..4 repair: missing ',' before Number '2'", 'array<+,>(items: [number"1" number"2"])'],
  ],
  ['[1,,2]', ["3..4 repair: unexpected ','", 'array<-3..4>(items: [number"1" number"2"])']],
  ['[1:2]', ["2..3 repair: unexpected ':'", 'array<-2..3><+,>(items: [number"1" number"2"])']],
  [
    '[[1',
    [
      "3..3 repair: missing ']' and ']' at end of input",
      'array<+]>(items: [array<+]>(items: [number"1"])])',
    ],
  ],
  ['', ['0..0 repair: missing String at end of input', 'string<+String>""']],
  [
    '@ [1] 1',
    [
      "0..1 repair: unexpected character '@'",
      "6..7 repair: unexpected Number '1'",
      'array<-0..1><-6..7>(items: [number"1"])',
    ],
  ],
  [
    '{"a"[]}',
    [
      "4..5 repair: missing ':' before '['",
      'object(members: [member<+:>(key: string"\\"a\\"" value: array(items: []))])',
    ],
  ],
  [
    `[1 ${':'.repeat(30)}, 2]`,
    ["3..4 skip: unexpected ':'", 'array<-3..33>(items: [number"1" number"2"])'],
  ],
])('JSON %j', (text, wanted) => {
  expect(recover(json, text)).toEqual(wanted);
});

test('each mistake gets its own message', () => {
  const text = 'func f() { x = 1 y = 2; while (x { x = x - ; } } func g() { return; }';
  expect(recover(dil, text).slice(0, -1)).toEqual([
    "17..18 repair: missing ';' before Name 'y'",
    "33..34 repair: missing ')' before '{'",
    "43..44 repair: missing Name before ';'",
  ]);
});

test('mistakes that lie close together', () => {
  expect(recover(json, '[1 2 3]').slice(0, -1)).toEqual([
    "3..4 repair: missing ',' before Number '2'",
    "5..6 repair: missing ',' before Number '3'",
  ]);
  expect(recover(json, '{"a": 1 "b": tru}').slice(0, -1)).toEqual([
    `8..11 repair: missing ',' before String '"b"'`,
    "13..16 repair: unexpected 'tru'",
  ]);
});

test('a quote that is put in changes the mode, so the lines after it are kept', () => {
  const { parse } = parserOf(String.raw`%skip /\s+/; Name := /[a-z]+/;
    Open : '"'; Close : '"'; Text := /[^"\n]+/;
    %mode str Text Close; %push str Open; %pop Close;
    set := key:Name '=' Open value:Text? Close ';';
    file := set*;`);
  const errors = [];
  const { children } = parse(`a = "one;\n${'b = "two";\n'.repeat(1000)}`, {
    onError: ({ line }) => errors.push(line),
  });
  expect(errors).toEqual([1]);
  expect(children.map(({ value }) => value.text)).toEqual(['one;', ...Array(1000).fill('two')]);
});

test('an unclosed comment is one error', () => {
  expect(recover(dil, 'func f() { x = a /* b ) ) }').slice(0, -1)).toEqual([
    '17..18 skip: unclosed comment',
  ]);
});

test('the tree is that of the repaired text', () => {
  const language = parserOf(
    "%skip ' '; N := /[0-9]/; << '+'; << '*'; e : e '+' e = add | e '*' e = mul | '(' e ')' | N;",
  );
  expect(recover(language, '1 + 2 ) * 3').at(-1)).toBe('add(N"1" mul<-6..7>(N"2" N"3"))');
});

describe('error rules', () => {
  const language = parserOf(`%skip ' '; Name := /[a-z]+/;
    statement : Name '=' Name ';' = set | '{' statement* '}' = block | what:error ';' = bad;
    all := statement*;`);

  test('take the place of what is open, and of the tokens that do not fit', () => {
    const text = 'a = b; { c = = d; e = f; } ; g = h;';
    expect(recover(language, text)).toEqual([
      "13..14 rule: unexpected '='",
      "27..28 rule: unexpected ';'",
      'all(set(Name"a" Name"b") block(bad(what: error<-9..16>"") set(Name"e" Name"f")) bad(what: error"") set(Name"g" Name"h"))',
    ]);
  });

  test('are closed at the end of the input', () => {
    expect(recover(language, '{ a b')).toEqual([
      "4..5 rule: unexpected Name 'b'",
      "5..5 repair: missing ';' and '}' at end of input",
      'all(block<+}>(bad<+;>(what: error<-2..5>"")))',
    ]);
  });

  test.each(['*', '+'])('give a ! rule their text, in a list with %s', (repeat) => {
    const keeping = parserOf(`%skip ' '; bad! := error; block : '{' (item ';')+ '}';
      item : 'a' 'b' 'c' | block 'c' | bad; all := (item ';')${repeat};`);
    expect(recover(keeping, 'abc; a b b a; {abc; abc;} b;').at(-1)).toBe(
      'all(bad<-5..12>"a b b a" bad<-14..27>"{abc; abc;} b")',
    );
    const parser = keeping.createParser({ onError() {} });
    for (let n = 0; n < 1000; n++) parser.write('abc;');
    expect(parser.parser.input.pieces.length).toBeLessThan(10);
  });

  test('do nothing without onError', () => {
    expect(() => language.parse('a a;')).toThrow("unexpected Name 'a'");
  });
});

describe('any input ends', () => {
  const countErrors = (language, text) => {
    let count = 0;
    const root = language.parse(text, { onError: () => count++ });
    return [root.type, count];
  };

  test('deep nesting that is never closed', () => {
    expect(countErrors(json, '[{"a":'.repeat(20_000))).toEqual(['array', 1]);
  });

  test('an error at every level of a deep stack', () => {
    const language = parserOf("%skip ' '; list : 'x' | 'x' ',' list;");
    expect(countErrors(language, `${'x,x,x x,'.repeat(15_000)}x`)).toEqual(['list', 15_000]);
  });

  test('a way out past a loop of empty rules', () => {
    const rules = "s$ := u | u u t; t := 'E' u 'B' 'E'; u := | s 'D' | t t;";
    const language = loadParser(analyse(rules, { allowConflicts: true }).analysis);
    expect(countErrors(language, 'EBEEDBEDEDEBEDBE')[0]).toBe('s');
  });

  test('noise', () => {
    const noise = Array.from(
      { length: 30_000 },
      (_, n) => '{}[]:,1"@ '[(n * n * 7 + (n >> 3)) % 10],
    );
    expect(countErrors(json, noise.join(''))[1]).toBeGreaterThan(0);
  });
});
