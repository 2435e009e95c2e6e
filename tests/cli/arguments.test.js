import { readArguments } from '../../dist/generator/cli/arguments.js';
import { LISTS, project } from './command.js';

const read = (line) => readArguments(line.split(' ').filter(Boolean));

test.each([
  ['a.pbnf 1e3 -o x', { command: 'generate', grammars: ['a.pbnf', '1e3'], out: 'x' }],
  ['--check a.pbnf', { grammars: ['a.pbnf'], check: true, watch: false }],
  ['a.pbnf -o x -o y', { out: 'y' }],
  ['a.pbnf --runtime x --no-runtime', { runtime: false }],
  ['a.pbnf -oshared', { grammars: ['a.pbnf'], out: 'shared' }],
  ['-wov=1 a.pbnf', { grammars: ['a.pbnf'], out: 'v=1', watch: true }],
  ['a.pbnf -o=x', { out: 'x' }],
  ['a.pbnf --o x', { out: 'x' }],
  ['a.pbnf --out=-x', { out: '-x' }],
  ['a.pbnf --out "x"', { out: '"x"' }],
  ['a.pbnf -o 010', { out: '010' }],
  ['a.pbnf --no-runtime --runtime x', { runtime: 'x' }],
  ['a.pbnf --check=true', { check: true }],
  ['--check false a.pbnf', { grammars: ['a.pbnf'], check: false }],
  ['a.pbnf --check --no-check -w', { check: false, watch: true }],
  ['parse a.pbnf help --format=json', { file: 'help', format: 'json' }],
  ['-- -a.pbnf', { grammars: ['-a.pbnf'] }],
  ['parse a.pbnf -', { command: 'parse', grammar: 'a.pbnf', file: '-', format: 'tree' }],
  ['parse --each x a.pbnf', { file: undefined, each: 'x', format: 'json' }],
  ['tokens a.pbnf 007', { command: 'tokens', file: '007' }],
  ['report a.pbnf', { command: 'report', format: 'text' }],
])('reads dilgen %s', (line, expected) => {
  expect(read(line)).toMatchObject(expected);
});

test.each([
  ['', 'name a grammar'],
  ['a.pbnf --wach', 'wach'],
  ['a.pbnf -o', '-o needs a value'],
  ['a.pbnf --out=', '--out needs a folder'],
  ['a.pbnf --no-out', 'has no --no-out'],
  ['a.pbnf -o --check', '-o needs a value'],
  ['find a.pbnf --replace -$&', 'starts with a dash as --replace=VALUE'],
  ['a.pbnf -out x', 'write -out as --out'],
  ['a.pbnf -check', 'write -check as --check'],
  ['a.pbnf -xh', 'Unknown argument: x'],
  ['a.pbnf --check=yes', "--check takes no value, but was given 'yes'"],
  ['a.pbnf --no-runtime=x', '--no-runtime takes no value'],
  ['a.pbnf --get-yargs-completions', 'Unknown argument'],
  ['parse a.pbnf --no-each', '--each needs a value'],
  ['a.pbnf --check --watch', 'mutually exclusive'],
  ['parse', 'name a grammar'],
  ['parse a.pbnf b c', 'one file too many: c'],
  ['parse a.pbnf --format xml', '"tree", "json", "dot", "none"'],
  ['tokens a.pbnf --check', 'check'],
  ['report a.pbnf --automaton scanner', '--format dot'],
])('refuses dilgen %s', (line, message) => {
  expect(() => read(line)).toThrow(message);
});

test('wildcards that the shell left are expanded', () => {
  const names = ['b.pbnf', 'a.pbnf', '.hidden.pbnf', 'x (86)/deep/c.pbnf', '[a].txt', 'a.txt'];
  const { path } = project(Object.fromEntries(names.map((name) => [name, ''])));
  const expand = (pattern) => readArguments([path(pattern)]).grammars;
  expect(expand('*.pbnf')).toEqual(['a.pbnf', 'b.pbnf'].map(path));
  expect(expand('x (86)/**/?.pbnf')).toEqual([path('x (86)/deep/c.pbnf')]);
  expect(expand('[a].txt')).toEqual([path('[a].txt')]);
  expect(expand('*.none')).toEqual([path('*.none')]);
  expect(() => readArguments(['report', path('{a,b}.pbnf')])).toThrow('one file too many');
});

test('--help and --version answer on standard output', () => {
  const { dilgen } = project({});
  expect(dilgen('--help')).toEqual({
    status: 0,
    stdout: expect.stringMatching(/tokens[^]*--watch/),
    stderr: '',
  });
  expect(dilgen('parse --help').stdout).toContain('--each');
  expect(dilgen('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test.each([
  ['', {}, 'name a grammar'],
  ['*.y', {}, 'cannot read *.y: no such file or directory'],
  ['parse *.pbnf --each lst', {}, 'error: g.pbnf makes no node'],
  ['prase g.pbnf', {}, 'prase is neither a file nor a command'],
  ['none.pbnf', {}, 'cannot read none.pbnf: no such file or directory'],
  ['parse g.pbnf .', {}, 'cannot read .: it is a folder'],
  ['parse g.pbnf --each lst', {}, "g.pbnf makes no node of type 'lst'"],
  ['g.pbnf -o g.pbnf', {}, 'not a directory'],
  ['g.pbnf', { 'package.json': '{,}' }, 'cannot read package.json'],
  ['g.pbnf', { 'package.json': '{"dilgen":{"runtim":"x"}}' }, '"dilgen.runtim" in package.json'],
  ['g.pbnf', { 'package.json': '{"dilgen":{"out":1}}' }, "must be a folder's path"],
])('dilgen %s with %j exits 2 with a message and no stack trace', (line, files, message) => {
  const { status, stdout, stderr } = project({ 'g.pbnf': LISTS, ...files }).dilgen(line);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^dilgen: error: .*\n( {2}note: .*\n)?$/);
  expect(stderr).toContain(message);
});
