import * as calc from '../../dist/generated/calc.js';
import * as dil from '../../dist/generated/dil.js';
import * as json from '../../dist/generated/json.js';
import * as template from '../../dist/generated/template.js';
import { requireFormat } from '../../dist/runtime/index.js';
import { appendPiece, newInput } from '../../dist/runtime/input/pieces.js';
import { textBetween } from '../../dist/runtime/scanning/reader.js';
import { errorOf, parserOf, push } from '../engine/support.js';

const placed = ({ line, column, offset, endOffset, reason }) =>
  `${line}:${column} ${offset}..${endOffset} ${reason}`;

test.each([
  [json, '[1 2]', "1:4 3..4 unexpected Number '2'; expected ',' or ']'"],
  [json, '[1,\r\n2,\r3,\n4', "4:2 12..12 unexpected end of input; expected ',' or ']'"],
  [json, '\ufeff1 ]', "1:3 3..4 unexpected ']'; expected end of input"],
  [json, '["\u{1f600}" @', "1:7 6..7 unexpected character '@'; expected ',' or ']'"],
  [
    json,
    '{\u201ca\u201d',
    "1:2 1..2 unexpected curly quote '\u201c' (U+201C); expected String or '}'",
  ],
  [json, '{\u00a0}', "1:2 1..2 unexpected no-break space (U+00A0); expected String or '}'"],
  [json, '{\x1b', "1:2 1..2 unexpected character (U+001B); expected String or '}'"],
  [json, '1 "\u202e\x7f"', `1:3 2..6 unexpected String '"\\u202E\\u007F"'; expected end of input`],
  [json, '[1,\n "abc\n]', '2:2 5..9 unclosed String'],
  [json, '"a\\q"', "1:1 0..3 malformed String: unexpected character 'q'"],
  [json, '-', '1:1 0..1 unfinished Number'],
  [json, 'tru', "1:1 0..3 unexpected 'tru'"],
  [dil, 'func f() {\n x = a /* b\n}', '2:8 18..19 unclosed comment'],
  [template, 'let a = "x ${ b', `1:9 8..9 unclosed '"'`],
])('message %#', (language, input, message) => {
  expect(placed(errorOf(() => language.parse(input)))).toBe(message);
  expect(placed(errorOf(() => push(language, input.split(''))))).toBe(message);
});

test.each([
  [
    "%contextual Key; Key := /[a-z]+/; Int := /[0-9]+/; pair$ := Key '=' Int;",
    'a = bcd',
    "unexpected Key 'bcd'; expected Int",
  ],
  ["Bool : 'true' | 'false' = bool; set := '=' Bool;", '= =', "unexpected '='; expected Bool"],
  [
    "Bool : 'true' | 'false' = bool; set := '=' Bool;",
    'false',
    "unexpected Bool 'false'; expected '='",
  ],
])('tokens go by their own names: %s on %s', (rules, input, reason) => {
  const language = parserOf(String.raw`%skip /\s+/; ${rules}`);
  expect(errorOf(() => language.parse(input)).reason).toBe(reason);
  expect(errorOf(() => push(language, input.split(''))).reason).toBe(reason);
});

test('a ParseError tells what was found, and exactly what could have come', () => {
  const error = errorOf(() => calc.parse('1 + 2 )'));
  expect(error).toBeInstanceOf(calc.ParseError);
  expect(error.message).toBe(`${error.reason} at line 1, column 7`);
  expect(error).toMatchObject({
    name: 'ParseError',
    found: ')',
    expected: ['+', '-', '*', '/', '^'],
  });
  expect(errorOf(() => calc.parse('(1')).found).toBeNull();
  expect(errorOf(() => calc.parse('1 ?')).found).toBe('?');
});

test('the expected tokens are those before any empty reduction that the wrong token caused', () => {
  const language = parserOf(
    "%skip ' '; s$ := '(' e ')' | '[' e ']'; e : a o o '!'?; a : 'x' 'y' 'z'?; o : ;",
  );
  expect(errorOf(() => language.parse('( x y ] ')).expected.sort()).toEqual(['!', ')', 'z']);
});

describe('invalid UTF-8', () => {
  test.each([
    [[0xff], '0xFF'],
    [[0x80], '0x80'],
    [[0xc0, 0xaf], '0xC0'],
    [[0xe2, 0x82], '0xE2 0x82'],
    [[0xed, 0xa0, 0x80], '0xED'],
    [[0xf0, 0x9f, 0x98], '0xF0 0x9F 0x98'],
    [[0xf4, 0x90, 0x80, 0x80], '0xF4'],
  ])('%j', (bad, shown) => {
    for (const tail of ['"]', '']) {
      const input = Buffer.concat([Buffer.from('[\n"\u00e9'), Buffer.from(bad), Buffer.from(tail)]);
      const wanted = new RegExp(`^2:3 5\\.\\.\\d invalid UTF-8: ${shown} at byte offset 5$`);
      expect(placed(errorOf(() => json.parse(input)))).toMatch(wanted);
      expect(
        placed(
          errorOf(() =>
            push(
              json,
              [...input].map((byte) => Uint8Array.of(byte)),
            ),
          ),
        ),
      ).toMatch(wanted);
      expect(json.recognize(input)).toBe(false);
    }
  });

  test('reads as U+FFFD once it has been reported', () => {
    const offsets = [];
    const root = json.parse(Buffer.from('["a\xe9b", \xff 2]', 'latin1'), {
      onError: ({ offset }) => offsets.push(offset),
    });
    expect(offsets).toEqual([3, 8]);
    expect(root.items.map(({ text }) => text)).toEqual(['"a\ufffdb"', '2']);
  });
});

describe('limits', () => {
  test.each([
    [json, '[[[[1]]]]', { maxDepth: 3 }, '1:4 3..4 input nests deeper than maxDepth (3)'],
    [
      json,
      '[1, "abcdefgh", 2]',
      { maxTokenLength: 9 },
      '1:5 4..14 token is longer than maxTokenLength (9)',
    ],
    [
      template,
      'let a = "${"${1}"}";',
      { maxModeDepth: 2 },
      '1:12 11..12 scanner modes nest deeper than maxModeDepth (2)',
    ],
  ])('end a parse, with or without recovery: %#', (language, input, options, message) => {
    expect(placed(errorOf(() => language.parse(input, options)))).toBe(message);
    expect(placed(errorOf(() => language.recognize(input, options)))).toBe(message);
    expect(
      placed(errorOf(() => push(language, input.split(''), { ...options, onError() {} }))),
    ).toBe(message);
  });

  test('let through what just meets them', () => {
    expect(json.recognize('[1, "abcdefgh", 2]', { maxTokenLength: 10, maxDepth: Infinity })).toBe(
      true,
    );
  });

  test('stop empty reductions that precedence has made endless', () => {
    const language = parserOf("<< 'y'; << High; a$ := b a 'x' | 'y'; b : %prec High;");
    expect(() => language.parse('y')).toThrow('makes an empty rule repeat without end');
    expect(language.createParser().expected()).toEqual([]);
  });

  test.each([
    ['that pop nothing', '%pop Ahead; all := (Ahead | Tag)+;'],
    ['that push and pop', '%mode m Back; %push m Ahead; %pop Back; all := (Ahead Back | Tag)+;'],
    ['with inserted ones', '%pop Ahead; %insert Semi before Ahead; all := (Ahead Semi | Tag)+;'],
    ['that are skipped', '%pop Ahead; %skip Ahead; all := Tag+;'],
  ])('stop endless tokens of no text, %s', (_, rest) => {
    const back = rest.includes('Back') ? 'Back : /(?=<)/;' : '';
    const language = parserOf(`Tag : '<>'; Ahead : /(?=<)/; ${back} ${rest}`);
    const message = 'change the mode without end at line 1, column 3';
    expect(() => language.parse('<><')).toThrow(message);
    expect(() => push(language, [...'<><'], { onError() {} })).toThrow(message);
  });

  test('let tokens of no text close any number of modes', () => {
    const { recognize } = parserOf(
      "%mode m '(' Close; %mode default '(' '.'; %push m '('; Close : /(?=\\.)/; %pop Close; all$ := nest '.'; nest := '(' nest? Close;",
    );
    expect(recognize(`${'('.repeat(1500)}.`)).toBe(true);
  });

  test('a text that is longer than any string is a ParseError', () => {
    // Scanning that much would take too long, so the pieces are laid down directly.
    const input = newInput();
    const text = 'x'.repeat(2 ** 24);
    for (let count = 0; count < 64; count++) appendPiece(input, text, text.length);
    expect(errorOf(() => textBetween({ input }, 1, input.end))).toMatchObject({
      name: 'ParseError',
      message: 'text is longer than a string can be at line 1, column 2',
    });
  });

  test('must be numbers', () => {
    expect(() => json.parse('1', { maxDepth: 0 })).toThrow(
      'maxDepth must be a number of at least 1',
    );
  });
});

test('wrong calls get plain errors', () => {
  expect(() => json.parse(undefined)).toThrow('Input must be a string or a Uint8Array');
  expect(() => json.parse(new Uint16Array(1))).toThrow('Input must be a string or a Uint8Array');
  expect(() => json.streamNodes([], 'membr')).toThrow('The grammar has no node type "membr"');
  expect(() => json.createParser().pushToken('Strng')).toThrow('The grammar has no token "Strng"');
  expect(() => requireFormat(3)).toThrow('needs format 3 of dilgen/runtime');
});

test('tokenize yields the tokens before an error', () => {
  const seen = [];
  const error = errorOf(() => {
    for (const { text } of json.tokenize('] 1 @')) seen.push(text);
  });
  expect([seen, placed(error)]).toEqual([[']', '1'], "1:5 4..5 unexpected character '@'"]);
});
