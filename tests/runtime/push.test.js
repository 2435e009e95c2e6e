import * as calc from '../../dist/generated/calc.js';
import * as json from '../../dist/generated/json.js';
import { errorOf, parserOf, push, sketch } from '../engine/support.js';

const records = parserOf("%skip /\\s+/; Name := /[a-z]+/; record := Name+ ';'; all := record*;");

describe('results come as early as they can', () => {
  test('a record, at its last byte', () => {
    const seen = [];
    const parser = records.createParser({ actions: { record: ({ end }) => void seen.push(end) } });
    parser.write('a b;');
    expect(seen).toEqual([4]);
    parser.write(' c');
    parser.write(';');
    expect(seen).toEqual([4, 7]);
  });

  test('an error, at its last byte', () => {
    expect(errorOf(() => records.createParser().write('a;;')).offset).toBe(2);
    expect(errorOf(() => records.createParser().write('a?')).offset).toBe(1);
  });

  test('but not a token that could grow', () => {
    const seen = [];
    const parser = records.createParser({ actions: { Name: ({ text }) => void seen.push(text) } });
    parser.write('ab');
    expect(seen).toEqual([]);
    parser.write('c ');
    expect(seen).toEqual(['abc']);
  });
});

test('a long token in small chunks', () => {
  const chunk = Buffer.alloc(1000, 'x');
  const chunks = [Buffer.from('["'), ...Array(5000).fill(chunk), Buffer.from('"]')];
  expect(push(json, chunks).items[0].text).toHaveLength(5_000_002);
});

test('parsers can be interleaved', () => {
  const texts = ['[1, [22, 333], {"a": 4444}]', '{"b": [true, "five"], "c": 6}'];
  const parsers = texts.map(() => json.createParser());
  for (let at = 0; at < 30; at += 4)
    texts.forEach((text, index) => parsers[index].write(text.slice(at, at + 4)));
  expect(parsers.map((parser) => parser.end())).toEqual(texts.map((text) => json.parse(text)));
});

describe('misuse', () => {
  test('a call after the end or an error', () => {
    const ended = json.createParser();
    ended.write('1');
    ended.end();
    expect(() => ended.write('2')).toThrow('write() was called after end()');
    expect(() => ended.end()).toThrow('end() was called after end()');
    const failed = json.createParser();
    errorOf(() => failed.write(']'));
    expect(() => failed.pushToken('[')).toThrow('pushToken() was called after an error');
    expect([failed.canEnd(), failed.expected()]).toEqual([false, []]);
  });

  test('a mix of strings and bytes, which loses nothing', () => {
    const parser = json.createParser();
    parser.write('[1');
    expect(() => parser.write(Buffer.from('2'))).toThrow('either strings or bytes');
    parser.write('3]');
    expect(parser.end().items[0].text).toBe('13');
  });

  test('a call from its own action', () => {
    const parser = json.createParser({ actions: { array: () => parser.write('1') } });
    expect(() => parser.write('[]')).toThrow(
      'write() was called from one of its own actions or hooks',
    );
  });

  test("another parser's checkpoint", () => {
    expect(() => json.createParser().rollback(json.createParser().checkpoint())).toThrow(
      'not a checkpoint of this parser',
    );
  });
});

describe('pushToken', () => {
  test('takes names and literals, and lays their texts end to end', () => {
    const parser = calc.createParser();
    expect(parser.expected().sort()).toEqual(['(', '-', 'Number']);
    parser.pushToken('Number', '12');
    expect(parser.canEnd()).toBe(true);
    parser.pushToken('+');
    expect(parser.canEnd()).toBe(false);
    parser.pushToken('Number', '3');
    expect(parser.end()).toEqual(calc.parse('12+3'));
  });

  test('ends the text before it, and mixes with text after it', () => {
    const parser = parserOf(
      "%token Indent; Name := /[a-z]+/; Stop : '.'; s := (Name | at:Indent)* Stop;",
    ).createParser();
    parser.write('ab');
    parser.pushToken('Indent');
    parser.pushToken('Indent');
    parser.write('cd');
    parser.pushToken('.');
    expect(parser.end()).toMatchObject({
      end: 5,
      at: [
        { start: 2, end: 2 },
        { start: 2, end: 2 },
      ],
    });
  });

  test('counts bytes in a parser of bytes', () => {
    const parser = json.createParser();
    parser.write(Buffer.from('['));
    parser.pushToken('String', '日本');
    parser.write(Buffer.from(', 1]'));
    expect(parser.end().items).toMatchObject([
      { text: '日本', start: 1, end: 7 },
      { text: '1', start: 9, end: 10 },
    ]);
  });

  test('is recovered from like text', () => {
    const reasons = [];
    const parser = json.createParser({ onError: ({ reason }) => reasons.push(reason) });
    for (const token of ['[', 'true', 'null', ']']) parser.pushToken(token);
    expect(sketch(parser.end())).toBe('array<+,>(items: [true"true" null"null"])');
    expect(reasons).toEqual(["missing ',' before 'null'"]);
  });
});

describe('queries', () => {
  test('count the token that is still open, and run no action', () => {
    const parser = calc.createParser({ actions: { number: () => errorOf(() => {}) } });
    parser.write('(12');
    expect([parser.canEnd(), parser.expected()]).toEqual([false, ['+', '-', '*', '/', '^', ')']]);
  });

  test('go back to the start of text that is no token yet', () => {
    const parser = json.createParser();
    parser.write('{"ke');
    expect([parser.canEnd(), parser.expected()]).toEqual([false, ['String', '}']]);
  });
});

describe('rollback', () => {
  test('restores lists that have grown or been taken, in any order', () => {
    const parser = json.createParser();
    const finish = (checkpoint, text) => {
      parser.rollback(checkpoint);
      parser.write(text);
      return parser
        .end()
        .items.map((item) => item.text)
        .join();
    };
    parser.write('[1, 2');
    const first = parser.checkpoint();
    parser.write('0, 3,');
    const second = parser.checkpoint();
    errorOf(() => parser.write('4, 5]]'));
    expect(finish(first, ', 6]')).toBe('1,2,6');
    expect(finish(second, '7]')).toBe('1,20,3,7');
    expect(finish(first, ']')).toBe('1,2');
  });

  test('is cheap enough for every item of a long list', () => {
    const parser = records.createParser();
    for (let n = 0; n < 30_000; n++) {
      const checkpoint = parser.checkpoint();
      parser.write('no; no');
      parser.rollback(checkpoint);
      parser.write('yes;');
    }
    const { children } = parser.end();
    expect([children.length, children.at(-1).children[0].text]).toEqual([30_000, 'yes']);
  });
});

describe('hooks', () => {
  const source = `%skip /\\s+/; %token Type; Name := /[a-z]+/;
    item : 'type' Name #declare ';' = alias | type:Type name:Name ';' = variable | Name '!' = use;
    all := item*;`.replace('type:Type', 'kind:Type');
  const language = parserOf(source);
  const trackTypes = (calls = []) => {
    const types = new Set();
    const declare = (position, name) => {
      calls.push(position);
      types.add(name.text);
    };
    return {
      hooks: { declare },
      reclassify: { Name: (text) => (types.has(text) ? 'Type' : undefined) },
    };
  };

  test('get the position and the latest node, in time to change the next token', () => {
    const text = 't!\n type t; t x; u!';
    for (const chunks of [[text], text.split('')]) {
      const calls = [];
      expect(push(language, chunks, trackTypes(calls)).children.map(({ type }) => type)).toEqual([
        'use',
        'alias',
        'variable',
        'use',
      ]);
      expect(calls).toEqual([{ offset: 10, line: 2, column: 8 }]);
    }
  });

  test('change a token that was read as look-ahead', () => {
    const late = parserOf(
      "%skip ' '; %token Type; Name := /[a-z]+/; s := Name '*'? #declare (Name = same | Type = changed);",
    );
    expect(late.parse('t t', trackTypes()).children[1].type).toBe('changed');
  });

  test('see a node that its action dropped', () => {
    const options = { ...trackTypes(), actions: { Name: () => undefined } };
    expect(language.parse('type t; t x;', options).children[1].type).toBe('variable');
  });

  test('a reclassified token keeps its own change of mode', () => {
    const { parse } = parserOf(`A := 'a'; B := 'b'; In := 'x'; Out := 'x';
      %mode m$ In; %push m A; s := (A | B) (In | Out);`);
    const typesOf = (text, reclassify) =>
      parse(text, { reclassify }).children.map(({ type }) => type);
    expect(typesOf('ax', { A: () => 'B' })).toEqual(['B', 'In']);
    expect(typesOf('bx', { B: () => 'A' })).toEqual(['A', 'Out']);
  });

  test('reclassify may run a parser itself, and works in any grammar', () => {
    const reclassify = {
      Name: (text) => (language.recognize('a! '.repeat(30)) && text === 't' ? 'Type' : undefined),
    };
    expect(language.parse('u! t x; '.repeat(20), { reclassify }).children).toHaveLength(40);
    expect(
      json.parse('{1: 2}', { reclassify: { Number: () => 'String' } }).members[0].key.type,
    ).toBe('string');
  });
});

test('onSkip hands over skipped text, in order with the actions', () => {
  const language = parserOf(
    '%skip / +/; %skip Comment : /#.*\\n/; Name := /[a-z]+/; all := Name*;',
  );
  const text = ' a  #one\nb#two\n';
  for (const chunks of [[text], text.split('')]) {
    const seen = [];
    const note = (token) => void seen.push(token.text);
    push(language, chunks, { onSkip: note, actions: { Name: note } });
    expect(seen).toEqual([' ', 'a', '  ', '#one\n', 'b', '#two\n']);
  }
  const skipped = [];
  expect([...language.tokenize(text, { onSkip: (token) => skipped.push(token) })]).toHaveLength(2);
  expect(skipped.at(-1)).toEqual({ type: 'Comment', text: '#two\n', start: 10, end: 15 });
});
