import { readArguments } from '../../dist/generator/cli/arguments.js';
import { LISTS, project } from './command.js';

const read = (line) => readArguments(line.split(' ').filter(Boolean));

test.each([
  ['a.pbnf 1e3 -o x', { command: 'generate', grammars: ['a.pbnf', '1e3'], out: 'x' }],
  ['--check a.pbnf', { grammars: ['a.pbnf'], check: true, watch: false }],
  ['a.pbnf -o x -o y', { out: 'y' }],
  ['a.pbnf --runtime x --no-runtime', { runtime: false }],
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
  ['a.pbnf -o', 'following: o'],
  ['a.pbnf --no-out', '--out needs a folder'],
  ['a.pbnf --check --watch', 'mutually exclusive'],
  ['parse', 'name a grammar'],
  ['parse a.pbnf b c', 'one file too many: c'],
  ['parse a.pbnf --format xml', '"tree", "json", "none"'],
  ['tokens a.pbnf --check', 'check'],
  ['report a.pbnf --automaton scanner', '--format dot'],
])('refuses dilgen %s', (line, message) => {
  expect(() => read(line)).toThrow(message);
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
