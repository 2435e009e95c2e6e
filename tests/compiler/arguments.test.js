import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJob } from '../../dist/compiler/cli/arguments.js';
import { scratchFolder } from './support.js';

const folder = scratchFolder();
const read = (line) => readJob(line.split(' '));

test.each([
  ['-ohello hello.dil', { input: 'hello.dil', output: 'hello', product: 'executable' }],
  ['-Sov.s a.dil', { output: 'v.s', product: 'assembly' }],
  ['a.dil -o=x -o y', { output: 'y' }],
  ['a.dil -o- -S', { output: '-' }],
  ['a.dil -cO0', { product: 'object', optimizes: false }],
  ['a.dil -O 0 -O2', { optimizes: true }],
  ['a.dil --emit=ir', { product: 'ir', output: '-' }],
  ['-S help', { input: 'help', output: './help.s' }],
  ['run -- -a.dil', { input: '-a.dil', output: null }],
])('reads dilc %s', (line, expected) => {
  expect(read(line)).toMatchObject(expected);
});

test.each([
  ['a.dil -shared', 'Unknown argument: s'],
  ['a.dil -emit ir', 'write -emit as --emit'],
  ['a.dil -S=1', '-S takes no value'],
  ['a.dil -Oh', 'Choices: "0"'],
  ['a.dil -o -S', '-o needs a value'],
])('refuses dilc %s', (line, message) => {
  expect(() => read(line)).toThrow(message);
});

test('a wildcard that the shell left must match one file', () => {
  for (const name of ['one.dil', 'two.dil']) writeFileSync(join(folder, name), '');
  expect(readJob([join(folder, 'o*.dil')]).input).toBe(join(folder, 'one.dil'));
  expect(() => readJob([join(folder, '*.dil')])).toThrow('a module is one file');
});
