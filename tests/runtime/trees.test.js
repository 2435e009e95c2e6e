import * as calc from '../../dist/generated/calc.js';
import * as json from '../../dist/generated/json.js';
import { errorOf, parserOf, sketch } from '../engine/support.js';

const WORDS = '%skip /\\s+/; Name := /[a-z]+/; Int : /[0-9]+/ = int;';

describe('trees', () => {
  test.each([
    ['s : Name Int;', 'a 1', 's(Name"a" int"1")'],
    ["s : '(' Int ')';", '(1)', 'int"1"'],
    ['s := "+" \'-\' [*] /!/ Name;', '+-*!a', 's(+"+" Name"a")'],
    ['s : Int*;', '', 's()'],
    ["s : a:Int b:Name? c:Int* ';' = n;", '1;', 'n(a: int"1" b: undefined c: [])'],
    ["s : a:Int Name a:Int op:'+' = n;", '1 x 2 +', 'n(a: [int"1" int"2"] op: +"+")'],
    ["s := (k:Name '=' v:Int)+;", 'a=1 b=2', 's(k: [Name"a" Name"b"] v: [int"1" int"2"])'],
    ['s : "x" Int = kept | \'x\' Name = dropped;', 'x 1', 'kept(x"x" int"1")'],
    ['s : "x" Int = kept | \'x\' Name = dropped;', 'x ab', 'dropped(Name"ab")'],
    ["path! := Name ('.' Name)*; s$ := path Int;", 'a . b 1', 's(path"a . b" int"1")'],
  ])('%s on %j', (rules, input, tree) => {
    expect(sketch(parserOf(WORDS + rules).parse(input))).toBe(tree);
  });

  test('a span is tight around empty parts', () => {
    const root = parserOf(`${WORDS} s$ := e e Name e; e := ;`).parse('  ab  ');
    expect([root.start, root.end]).toEqual([2, 4]);
    expect(root.children.at(-1)).toEqual({ type: 'e', start: 4, end: 4, children: [] });
  });

  test('childrenOf gives source order across fields', () => {
    const language = parserOf(`${WORDS} s := (k:Name '=' v:Int)+ last:'!'?;`);
    const root = language.parse('a=1 b=2');
    expect(language.childrenOf(root).map(({ text }) => text)).toEqual(['a', '1', 'b', '2']);
    expect(language.childrenOf(root.k[0])).toEqual([]);
  });

  test('offsets slice the input, in either unit and past a byte-order mark', () => {
    const text = '\ufeff["\u00e9\u{1f600}", 12]';
    const [inText, inBytes] = [text, Buffer.from(text)].map((input) => json.parse(input).items[1]);
    expect(text.slice(inText.start, inText.end)).toBe('12');
    expect(Buffer.from(text).subarray(inBytes.start, inBytes.end).toString()).toBe('12');
  });

  test('a scanner that tells hundreds of characters apart', () => {
    const letters = Array.from({ length: 300 }, (_, index) => String.fromCodePoint(0x4e00 + index));
    const language = parserOf(
      `%skip ' '; s := (${letters.map((letter) => `"${letter}"`).join('|')})*;`,
    );
    for (const input of [letters.join(' '), Buffer.from(letters.join(' '))]) {
      expect(language.parse(input).children.map(({ type }) => type)).toEqual(letters);
    }
  });
});

describe('actions', () => {
  test("see their children's values", () => {
    const actions = {
      number: ({ text }) => Number(text),
      subtract: ({ left, right }) => left - right,
      power: ({ left, right }) => left ** right,
    };
    expect(calc.parse('9 - 2 ^ 1 ^ 3 - (4 - 1)', { actions })).toBe(4);
  });

  test('drop a node from a list by returning undefined, and leave a field empty', () => {
    const root = json.parse('[1, "a", {"k": 2}, 3]', { actions: { number: () => undefined } });
    expect(sketch(root)).toBe(
      'array(items: [string"\\"a\\"" object(members: [member(key: string"\\"k\\"" value: undefined)])])',
    );
  });

  test('keep falsy values', () => {
    const actions = { number: () => 0, null: () => null, false: () => false, string: () => '' };
    expect(json.parse('[1, null, false, "a"]', { actions }).items).toEqual([0, null, false, '']);
  });

  test('may be methods of a class', () => {
    class Counter {
      count = 0;
      number() {
        return ++this.count;
      }
    }
    expect(json.parse('[7, 8]', { actions: new Counter() }).items).toEqual([1, 2]);
  });

  test('may call parse, and their exceptions come out unchanged', () => {
    const inner = JSON.stringify(Array.from({ length: 3000 }, (_, index) => index));
    const actions = {
      string: ({ text }) => json.parse(JSON.parse(text)).items.length,
      number: ({ text }) => text,
    };
    expect(json.parse(`[1, "${inner}", 2, "[]", 3]`, { actions }).items).toEqual([
      '1',
      3000,
      '2',
      0,
      '3',
    ]);
    const thrown = { any: 'value' };
    const fail = () => {
      throw thrown;
    };
    expect(errorOf(() => json.parse('[1, 2]', { actions: { number: fail }, onError() {} }))).toBe(
      thrown,
    );
    expect(json.parse('[1]').items).toHaveLength(1);
  });

  test('do not run for a reduction that a wrong token asked for', () => {
    const seen = [];
    errorOf(() => calc.parse('1 + 2 )', { actions: { add: () => seen.push('add') } }));
    expect(seen).toEqual([]);
  });
});

describe('size', () => {
  test('nesting 100,000 deep', () => {
    const actions = { number: () => 0, array: ({ items }) => items[0] + 1 };
    expect(json.parse(`${'['.repeat(100_000)}1${']'.repeat(100_000)}`, { actions })).toBe(100_000);
  });

  test.each(["list : Int | list ',' Int;", "list : Int | Int ',' list;", "list : Int (',' Int)*;"])(
    'a million items by %s',
    (rule) => {
      const root = parserOf(WORDS + rule).parse(`${'1,'.repeat(999_999)}2`, {
        actions: { int: ({ text }) => +text },
      });
      expect([root.children.length, root.children.at(-1), root.end]).toEqual([
        1_000_000, 2, 1_999_999,
      ]);
    },
  );

  test('backing up does not read the input again and again', () => {
    const language = parserOf('A : /a/; B := /a*b/; s := (A | B)*;');
    expect(language.parse('a'.repeat(300_000)).end).toBe(300_000);
    expect(language.parse(`${'a'.repeat(300_000)}b`).children).toHaveLength(1);
  });
});

describe('the JSON grammar against JSON.parse', () => {
  const isJson = (text) => {
    try {
      JSON.parse(text);
      return true;
    } catch {
      return false;
    }
  };

  test('takes the same texts', () => {
    const parts = [
      ...'[]{},:-+.eE01 \t\n\f\u00a0"\\/',
      '""',
      '"\\u00e9"',
      '"\\u12"',
      '"\x1f"',
      '"\x7f"',
      '"\\a"',
      'true',
      'null',
      'True',
    ];
    const texts = parts.flatMap((a) => parts.flatMap((b) => ['', ...parts].map((c) => a + b + c)));
    texts.push(...texts.map((text) => `[${text}]`), ...parts.map((text) => `{"a":${text}}`));
    expect(texts.filter((text) => json.recognize(text) !== isJson(text))).toEqual([]);
  });
});
