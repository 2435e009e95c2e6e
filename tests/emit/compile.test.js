import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import * as json from '../../dist/generated/json.js';
import { compile, GrammarError } from '../../dist/generator/index.js';
import { sourceOf } from '../engine/support.js';

test('gives all that the generated module exports', async () => {
  const { warnings, ...functions } = await compile(sourceOf('json'));
  expect(warnings).toEqual([]);
  expect(Object.keys(functions).sort()).toEqual(Object.keys(json).sort());
  const { parse, ParseError } = functions;
  expect(parse('{"a": [1]}')).toEqual(json.parse('{"a": [1]}'));
  expect(() => parse('[1,')).toThrow(ParseError);
});

test('reads imports, and gives the warnings', async () => {
  const { parse, warnings } = await compile(
    "%import './json.pbnf';\nidle := 'x'; two$ := value value;",
    {
      fileName: 'lib/two.pbnf',
      readFile: async (path) => ({ 'lib/json.pbnf': sourceOf('json') })[path],
    },
  );
  expect(parse('1 []').children.map(({ type }) => type)).toEqual(['number', 'array']);
  expect(warnings).toMatchObject([{ location: { file: 'lib/two.pbnf', line: 2, column: 1 } }]);
});

test.each([
  [
    'a := b;\nc$ := a D;',
    GrammarError,
    /^grammar.pbnf:1:6: undefined rule 'b'.*\ngrammar.pbnf:2:9: /,
  ],
  ["e := e '+' e | 'x';", GrammarError, /^grammar.pbnf:1:\d+: .*conflict/],
  ["%import './a.pbnf';", GrammarError, /give the option readFile/],
  ['', GrammarError, /the grammar has no rules/],
  ['grammars/json.pbnf', TypeError, /text, not its path/],
  [Buffer.from("a := 'x';"), TypeError, /as a string/],
])('refuses %j', async (grammar, kind, message) => {
  await expect(compile(grammar)).rejects.toThrow(kind);
  await expect(compile(grammar)).rejects.toThrow(message);
});

test('is there for hosts that can only require CommonJS', async () => {
  const { parse } = await createRequire(import.meta.url)('../../dist/generator/index.cjs').compile(
    "a := 'x';",
  );
  expect(parse('x').type).toBe('a');
});

test('loads no package and no part of Node', () => {
  const hook = `export function resolve(specifier, context, next) {
    if (!/^(\\.|file:)/.test(specifier)) throw new Error(specifier);
    return next(specifier, context);
  }`;
  const script = `import { register } from 'node:module';
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
    const { compile, generate } = await import('./dist/generator/index.js');
    console.log((await compile("a := 'x';")).recognize('x'));
    console.log(await generate("a := 'x';").then(() => 'loaded', () => 'stopped'));`;
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  const words = ['--input-type=module', '--eval', script];
  expect(execFileSync(process.execPath, words, { cwd, encoding: 'utf8' })).toBe('true\nstopped\n');
});
