// `--trace`, `--hooks` and `--format dot`.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { LISTS, project } from './command.js';

const shipped = (name) => readFileSync(new URL(`../../grammars/${name}`, import.meta.url));

const TYPES = `%skip ' '; %token Type; Name := /[a-z]+/; Bang : '!';
  item : 'type' Name #declare ';' = type | Type Name ';' = variable | Bang;
  file$ := item*;`;
const HOOKS = `const known = new Set();
  const hooks = { declare: (_, name) => known.add(name.text) };
  const reclassify = { Name: (text) => (known.has(text) ? 'Type' : undefined) };`;

const { dilgen, write } = project({
  'lists.pbnf': LISTS,
  'types.pbnf': TYPES,
  'modes.pbnf': `%skip '<' '>' Note; Note : /[a-z]/; %mode note Note '>'; %push note '<'; %pop '>';
    Open : '"'; Close : '"'; Text : /[a-z]+/; %mode text Text Close; %push text Open; %pop Close;
    inner : Text; goal := Open inner Close;`,
  'c11.pbnf': shipped('c11.pbnf'),
  'typedefs.mjs': shipped('c11-typedefs.js'),
  'named.mjs': `${HOOKS} export { hooks, reclassify };`,
  'default.mjs': `export default () => { ${HOOKS} return { hooks, reclassify }; };`,
  'object.cjs': `${HOOKS} module.exports = { hooks, reclassify };`,
  'function.cjs': `exports.make = () => { ${HOOKS} return { hooks, reclassify }; };`,
});

test('a trace has modes, and the reductions that build nothing', () => {
  const { status, stdout } = dilgen('parse modes.pbnf --trace', { input: '<a>"b"' });
  expect(status).toBe(0);
  expect(stdout.split('\n')).toEqual([
    '1:4 <default> Open (")',
    '  shift   Open',
    '1:5 <text> Text (b)',
    '  shift   Open Text',
    '  reduce  inner : Text',
    '1:6 <text> Close (")',
    '  shift   Open inner Close',
    '  reduce  goal : Open inner Close',
    '1:7 <default> end of input',
    '  accept',
    '',
  ]);
});

test.each([
  ['(a', /1:3 end of input\n {2}refuse {2}after '\(' /, '1:3'],
  [')', /^1:1 \) \(\)\)\n {2}refuse {2}at the start\n/, '1:1'],
  ['a ?', /^1:1 Word \(a\)\n {2}shift {3}Word\n$/, '1:3'],
])('the trace of %s ends at its error', (input, ending, place) => {
  const { status, stdout, stderr } = dilgen('parse lists.pbnf --trace', { input });
  expect(status).toBe(1);
  expect(stdout).toMatch(ending);
  expect(stderr).toMatch(new RegExp(`^<stdin>:${place}: error: `));
});

test.each(['named.mjs', 'default.mjs', 'object.cjs', 'function.cjs'])('%s gives hooks', (file) => {
  const input = 'type t; t x;';
  expect(dilgen(`parse types.pbnf --hooks ${file} --format none`, { input })).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
});

test.each(['named.mjs', 'default.mjs'])('tokens and traces are reclassified by %s', (file) => {
  const input = 'type t; t x;';
  const tokens = dilgen(`tokens types.pbnf --hooks ${file}`, { input });
  expect(tokens).toMatchObject({ status: 0, stderr: '' });
  expect(tokens.stdout).toContain('1:6 Name (t)\n1:7 ; (;)\n1:9 Type (t)\n');
  expect(dilgen(`parse types.pbnf --trace --hooks ${file}`, { input }).stdout).toContain(
    "  reduce  item : Type Name ';'\n",
  );
});

test('C is parsed with its typedef names', () => {
  const input = 'typedef int T; void f(void) { T * a; }';
  const { status, stdout } = dilgen('parse c11.pbnf --hooks typedefs.mjs --each declaration', {
    input,
  });
  expect(status).toBe(0);
  expect(JSON.parse(stdout).specifiers).toMatchObject([{ type: 'typedefName', text: 'T' }]);
});

test.each([
  ['export const hooks = { declar() {} };', "names the hook 'declar', which the grammar lacks"],
  ["export const reclassify = { Name: () => 'Typ' };", "names the token 'Typ'"],
  [
    "export const hooks = { declare() { throw Error('no'); } };",
    'hooks.declare in bad.mjs failed: no',
  ],
  ['export const other = 1;', 'bad.mjs gives no hooks'],
  ['export {', 'cannot load bad.mjs'],
])('%s is a clear error', (module, message) => {
  write('bad.mjs', module);
  const { status, stderr } = dilgen('parse types.pbnf --hooks bad.mjs', { input: 'type t;' });
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

const hasGraphviz = process.env.CI || !spawnSync('dot', ['-V']).error;

(hasGraphviz ? test : test.skip)('Graphviz reads a tree, whatever its text', () => {
  const input = `("\\N&lt;\n" "${'x'.repeat(100_000)}";`;
  const { stdout } = dilgen('parse lists.pbnf --format dot', { input });
  const { objects, edges } = JSON.parse(spawnSync('dot', ['-Tjson'], { input: stdout }).stdout);
  const drawn = objects.map(({ _ldraw_ }) => _ldraw_.flatMap(({ text }) => text ?? []).join(' '));
  expect(edges.map(({ tail, head }) => `${drawn[tail]} > ${drawn[head]}`)).toEqual([
    'file > entry',
    'entry > list',
    'list > Text "\\N&lt;\\n"',
    `list > Text "${'x'.repeat(39)}...`,
    'list > !inserted )',
  ]);
});
