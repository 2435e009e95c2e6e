// Parsers as users committed them, with today's runtime. Never regenerate or edit the files in the
// format-* folders: if this fails, the runtime has broken a promise. The split one was written
// with a tiny budget, so that it has what only large grammars otherwise get.

import { readFileSync } from 'node:fs';
import { analyse } from '../../dist/generator/analyse.js';
import * as runtime from '../../dist/runtime.js';
import { evaluate, typecheck } from '../emit/typecheck.js';
import { collect, push, sketch } from '../engine/support.js';

const read = (name) => readFileSync(new URL(`format-1/${name}`, import.meta.url), 'utf8');
const FILES = ['everything.ts', 'everything-split.ts'];

const TEXT = 'type \u00e9; \u00e9 type; ({a: 1 b: 2.5} - 3; - x/y;) "a b"\n#top\n';
const TREE =
  'all(alias(Name"\u00e9") variable(kind: Type"\u00e9" name: Name"type") ' +
  'list(map(keys: [Name"a" Name"b"] values: [Number"1" Number"2.5"]) ' +
  'negative(-"-" Number"3" none()) toString(path"x/y")) string(Text"a b") Heading"#top")';

function trackTypes() {
  const types = new Set();
  return {
    hooks: { declare: (_, name) => types.add(name.text) },
    reclassify: { Name: (text) => (types.has(text) ? 'Type' : undefined) },
  };
}

describe.each(FILES)('format 1: %s', (file) => {
  const parser = evaluate(read(file), { 'dilgen/runtime': runtime });

  test('parses strings, bytes and chunks', () => {
    expect(sketch(parser.parse(TEXT, trackTypes()))).toBe(TREE);
    expect(sketch(parser.parse(Buffer.from(TEXT), trackTypes()))).toBe(TREE);
    expect(sketch(push(parser, TEXT.split(''), trackTypes()))).toBe(TREE);
    expect(sketch(parser.parse('do nothing whatsoever '))).toBe('all(idle())');
    expect([parser.recognize('({} - 1;)'), parser.recognize('(')]).toEqual([true, false]);
  });

  test('streams, and hands over tokens and skipped text', async () => {
    const numbers = await collect(parser.streamNodes(['{a: 1', '2 b: 3}'], 'Number'));
    expect(numbers.map(({ text }) => text)).toEqual(['12', '3']);
    const spaces = [];
    parser.parse('( ) ', { onSkip: ({ start }) => spaces.push(start) });
    expect(spaces).toEqual([1, 3]);
    expect([...parser.tokenize('-1')].map(({ type }) => type)).toEqual(['-', 'Number']);
  });

  test('reports errors, and recovers', () => {
    expect(() => parser.parse('{a 1}')).toThrow(runtime.ParseError);
    expect(sketch(parser.parse('[a b] ({a 1}', { onError() {} }))).toBe(
      'all(broken<-1..4>() list<+)>(map<+:>(keys: [Name"a"] values: [Number"1"])))',
    );
  });
});

test("they still compile against the runtime's types", () => {
  const linked = (file) => read(file).replace('dilgen/runtime', '../../runtime/index.js');
  expect(typecheck(Object.fromEntries(FILES.map((file) => [file, linked(file)])))).toEqual([]);
});

test('their grammar is still read', () => {
  expect(analyse(read('everything.pbnf')).diagnostics).toEqual([]);
});
