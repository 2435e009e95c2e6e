// `%import` through each command, and through the API.

import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { generate } from '../../dist/generator/index.js';
import { project } from './command.js';

const FILES = {
  'lib/tokens.pbnf': '\ufeff%skip /\\s+/;\r\nInt := /[0-9]+/;\r\n',
  'lib/sums.pbnf': `%import './tokens.pbnf';\n<< '+';\nexpr$ : expr '+' expr = add | Int;\n`,
  'src/g.pbnf': `%import '../lib/sums.pbnf';\n%import '../src/../lib/tokens.pbnf';
    %import './g.pbnf';\n<< '*';\nexpr |= expr '*' expr = mul;\n`,
};

test('every command follows imports, from the folder of the importer', () => {
  const { dilgen } = project({ ...FILES, 'cases.txt': '=== product\n1*2' });
  const input = '1+2*3';
  expect(dilgen('parse src/g.pbnf', { input })).toEqual({
    status: 0,
    stdout: 'add\n Int (1)\n mul\n  Int (2)\n  Int (3)\n',
    stderr: '',
  });
  expect(dilgen('tokens src/g.pbnf', { input }).stdout).toContain('1:4 * (*)');
  expect(dilgen('report src/g.pbnf').stdout).toContain("expr : expr '+' expr");
  expect(dilgen('test src/g.pbnf cases.txt -u --coverage').stderr).toMatch(
    /^lib\/sums.pbnf:3:9: warning: no case reaches this alternative\n.*expr\$ : /,
  );
});

test('a message and each of its notes name their own files', () => {
  const { dilgen } = project({ ...FILES, 'src/g.pbnf': "%import '../lib/sums.pbnf';\nInt : 'i';" });
  const { status, stderr } = dilgen('src/g.pbnf');
  expect(status).toBe(1);
  expect(stderr).toMatch(/^src\/g.pbnf:2:1: error: .*\n {3}2 \| Int : 'i';/);
  expect(stderr).toMatch(/^lib\/tokens.pbnf:2:1: note: .*\n {3}2 \| Int := /m);
});

test.each([
  ['missing.pbnf', 'src/missing.pbnf: no such file or directory'],
  ['../lib', 'lib is not a plain file'],
  ['legacy.pbnf', 'src/legacy.pbnf:2:7: '],
  ['a\\0', 'no file has such a name'],
])('an import of %s is refused where it stands', (path, reason) => {
  const { dilgen } = project({
    ...FILES,
    'src/legacy.pbnf': Buffer.from('\n// café\n', 'latin1'),
    'src/g.pbnf': `goal := other;\n%import '${path}';`,
  });
  const { status, stderr } = dilgen('parse src/g.pbnf');
  expect(status).toBe(1);
  expect(stderr).toMatch(/^src\/g.pbnf:2:9: error: cannot import .*\n.*\n.*\n$/);
  expect(stderr).toContain(reason);
});

test('a file is one file by any link, and imports from where it really lies', () => {
  const { dilgen, path } = project({
    ...FILES,
    'deep/down/g.pbnf': `%import './linked.pbnf'; %import '../../lib/sums.pbnf';`,
  });
  symlinkSync('../../lib/sums.pbnf', path('deep/down/linked.pbnf'));
  symlinkSync('deep/down', path('short'));
  expect(dilgen('parse short/g.pbnf', { input: '1' })).toEqual({
    status: 0,
    stdout: 'Int (1)\n',
    stderr: '',
  });
});

test('--watch and --check follow imports, even to a file that is not there yet', async () => {
  const { dilgen, start, write, read, path } = project(FILES);
  const { child, said } = start('src/g.pbnf --watch --runtime dilgen/runtime');
  await said('Wrote');
  write('lib/tokens.pbnf', "%import '../new/digits.pbnf';");
  await said('new/digits.pbnf: no such file');
  mkdirSync(path('new'));
  write('new/digits.pbnf', 'Int : /[0-9]/ = digit;');
  await said('Wrote');
  expect(read('generated/g.ts')).toContain('digit');
  rmSync(path('new/digits.pbnf'));
  await said('no such file');
  child.kill();

  write('new/digits.pbnf', 'Int : /[0-7]/ = digit;');
  expect(dilgen('src/g.pbnf --check --runtime dilgen/runtime')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('stale'),
  });
});

describe('generate()', () => {
  test('reads imports through readFile', async () => {
    const { path } = project(FILES);
    const { code, warnings } = await generate(FILES['src/g.pbnf'], {
      fileName: path('src/g.pbnf'),
      readFile: (name) => readFile(name, 'utf8'),
      runtime: 'dilgen/runtime',
    });
    expect(warnings).toEqual([]);
    expect(code).toMatch(/["']add["']/);
  });

  test.each([
    ['./g.pbnf', '../../a.pbnf', '../../a.pbnf'],
    ['src/g.pbnf', './x//../a.pbnf', 'src/a.pbnf'],
    ['src/g.pbnf', '/a.pbnf', '/a.pbnf'],
    ['C:\\src\\g.pbnf', '../lib/a.pbnf', 'C:/lib/a.pbnf'],
    ['file:///src/g.pbnf', '../../a.pbnf', 'file:///a.pbnf'],
  ])('from %s, %s is %s', async (fileName, path, file) => {
    const asked = [];
    const error = await generate(`%import '${path}';`, {
      fileName,
      readFile: (name) => (asked.push(name), '\ngoal := missing;'),
    }).catch((error) => error);
    expect(asked).toEqual([file]);
    expect(error.message.startsWith(`${file}:2:9: `)).toBe(true);
    expect(error.diagnostics[0].location).toMatchObject({ file, line: 2, endColumn: 16 });
  });

  test.each([
    [undefined, 'give the option readFile'],
    [() => Promise.reject(new Error('gone')), 'gone'],
    [() => Buffer.from(''), 'readFile gave no string for a.pbnf'],
  ])('says why an import failed', async (readFile, reason) => {
    await expect(generate("%import 'a.pbnf';", { readFile })).rejects.toThrow(
      `grammar.pbnf:1:9: cannot import 'a.pbnf': ${reason}`,
    );
  });

  test('ends a chain of imports that has no end', async () => {
    const text = "%import 'more/g.pbnf';";
    await expect(generate(text, { readFile: () => text })).rejects.toThrow('at most 200 files');
  });
});
