// Parsers in format 2, as users committed them. Between them they use every feature. Never
// regenerate or edit them. Those named `-tables` were written with a tiny budget, so that they have
// what only large grammars otherwise get. semicolons.ts was written with `--lean`.

import { readdirSync, readFileSync } from 'node:fs';
import { compile } from '../../dist/generator/index.js';
import * as runtime from '../../dist/runtime.js';
import { evaluate, typecheck } from '../emit/typecheck.js';
import { collect, push, sketch } from '../engine/support.js';

const FOLDER = new URL('format-2/', import.meta.url);
const read = (name) => readFileSync(new URL(name, FOLDER), 'utf8');
const load = (name) => evaluate(read(`${name}.ts`), { 'dilgen/runtime': runtime });

function trackTypes() {
  const types = new Set();
  return {
    hooks: { declare: (_, name) => types.add(name.text) },
    reclassify: { Name: (text) => (types.has(text) ? 'Type' : undefined) },
  };
}

const SAMPLES = {
  scanning: {
    text: 'type \u00e9; \u00e9 type; 1..2; $f (); %em; /a/b; /* c */ [=[a]]=];\n#6:ab;d;f; ~me; {a: 1 b: 2.};!x;\nwhile; not x',
    tree:
      'all(alias(Name"\u00e9") variable(kind: Type"\u00e9" name: Name"type") ' +
      'range(from: Number"1" to: Number"2") call(callee: Callee"$f") Unit"%em" Path"/a/b" ' +
      'long(LongText"a" LongText"]") body(pieces: [Data"ab;d" Data";f"]) mention(Part"me") ' +
      'map(keys: [Name"a" Name"b"] values: [Number"1" Number"2."]) Rest"x;" toString(Name"x"))',
  },
  indented: {
    text: '(a,\nb) => c\n  (d, e)\n\nf',
    tree:
      'outline(item(loc: function(parameter(Name"a") parameter(Name"b") Name"c") ' +
      'items: [item(loc: tuple(Name"d" Name"e") items: [])]) item(loc: Name"f" items: []))',
  },
  semicolons: {
    text: 'a = b\n+ c\n{ return\nd = 1\nreturn "e" }',
    tree:
      'script(Name"a" add(left: Name"b" right: Name"c") ' +
      'block(return(value: undefined) Name"d" Number"1" return(value: string"\\"e\\"")))',
  },
};

describe.each(Object.entries(SAMPLES))('%s', (name, { text, tree }) => {
  const options = name === 'scanning' ? trackTypes : () => ({});

  test.each([name, `${name}-tables`])('%s parses strings, bytes and chunks', (file) => {
    const parser = load(file);
    expect(sketch(parser.parse(text, options()))).toBe(tree);
    expect(sketch(parser.parse(Buffer.from(text), options()))).toBe(tree);
    expect([parser.recognize(''), parser.recognize(')')]).toEqual([true, false]);
    expect(() => parser.parse(`${text})`, options())).toThrow(runtime.ParseError);
    if (file !== 'semicolons') expect(sketch(push(parser, [...text], options()))).toBe(tree);
  });

  test('its grammar still means the same', async () => {
    const parser = await compile(read(`${name}.pbnf`), { readFile: read });
    expect(sketch(parser.parse(text, options()))).toBe(tree);
  });
});

describe.each(['scanning', 'scanning-tables'])('the functions of %s', (file) => {
  const parser = load(file);

  test('take a goal, give locations, and walk', () => {
    const root = parser.parse('{\n a: 1}', { start: 'value', locations: true });
    const places = [];
    parser.walk(root, { Name: ({ loc }) => places.push(loc.start) });
    expect(places).toEqual([{ line: 2, column: 2 }]);
    expect(parser.childrenOf(root).map(({ text }) => text)).toEqual(['a', '1']);
  });

  test('stream, find and complete', async () => {
    const pieces = await collect(
      parser.streamNodes([Buffer.from('#2:\xff', 'latin1'), Buffer.of(0)], 'Data'),
    );
    expect(pieces.map(({ bytes }) => [...bytes])).toEqual([[255, 0]]);
    expect(sketch(await parser.parseStream(['a', 'b']))).toBe('all(Name"ab")');
    expect([...parser.tokenize('1..')].map(({ type }) => type)).toEqual(['Number', '..']);
    const matches = [...parser.find('?? {a: 1} ??', { start: 'value' })];
    expect(matches.map(({ text }) => text)).toEqual(['{a: 1}']);
    expect(parser.complete('{a: ', 4).expected.map(({ name }) => name)).toEqual(['Number']);
  });

  test('report errors, and recover', () => {
    expect(() => parser.parse('1..')).toThrow('expected a number at line 1, column 4');
    const actions = { Number: (node) => parser.reject(node, 'too large') };
    expect(() => parser.parse('a;\n9', { actions })).toThrow('too large at line 2, column 1');
    expect(sketch(parser.parse('(a b); {a 1};', { onError() {} }))).toBe(
      'all(broken<-1..4>() map<+:>(keys: [Name"a"] values: [Number"1"]))',
    );
  });
});

test("they still compile against the runtime's types", () => {
  const files = readdirSync(FOLDER).filter((name) => name.endsWith('.ts'));
  const linked = (file) => read(file).replace('dilgen/runtime', '../../runtime/index.js');
  expect(typecheck(Object.fromEntries(files.map((file) => [file, linked(file)])))).toEqual([]);
});
