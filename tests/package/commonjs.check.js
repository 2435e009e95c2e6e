// A CommonJS project with older tools: jest as it comes, TypeScript 5.4 and prettier 3.6.

import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  INSTALL_TIMEOUT,
  installProject,
  packTarball,
  ROOT,
  run,
  runInstalled,
} from './installing.js';

const tool = (path) => join(ROOT, 'tests/package/node_modules', path);

let project;
const write = (name, text) => writeFileSync(join(project, name), text);
const dilgen = (line) => runInstalled(project, 'dilgen', 'sums.pbnf', ...line.split(' '));

beforeAll(() => {
  project = installProject('commonjs', packTarball(), 'commonjs');
  dilgen('-o own --target cjs');
  dilgen('-o shared --target cjs --runtime dilgen/runtime');
  dilgen('-o own-ts');
  dilgen('-o shared-ts --runtime dilgen/runtime');
}, INSTALL_TIMEOUT);

test.each([
  ['node', 'node'],
  ['jsdom', tool('jest-environment-jsdom')],
])('parsers run under jest in %s', (_, environment) => {
  write(
    'sums.test.js',
    `test.each(['own', 'shared'])('%s', (folder) => {
      const { parse, ParseError } = require('./' + folder + '/sums.cjs');
      expect(parse('a = 1;').end).toBe(6);
      expect(() => parse('a = ;')).toThrow(ParseError);
      expect(ParseError === require('dilgen/runtime').ParseError).toBe(folder === 'shared');
    });`,
  );
  const jest = join(ROOT, 'node_modules/jest/bin/jest.js');
  const report = run(project, 'node', jest, '--json', '--runInBand', '--env', environment);
  expect(JSON.parse(report)).toMatchObject({ numPassedTests: 2, numFailedTests: 0 });
});

test('require and import give one ParseError, in Node and in a bundle', () => {
  write(
    'both.mjs',
    `import { ParseError } from 'dilgen/runtime';
    import { ParseError as Required } from './shared/sums.cjs';
    console.log(ParseError === Required);`,
  );
  expect(run(project, 'node', 'both.mjs')).toBe('true\n');
  run(project, join(ROOT, 'node_modules/.bin/esbuild'), 'both.mjs', '--bundle', '--outfile=one.js');
  expect(run(project, 'node', 'one.js')).toBe('true\n');
});

test.each([
  ['commonjs', 'node10', ['use.ts']],
  ['node16', 'node16', ['use.ts', 'use.mts']],
  ['nodenext', 'nodenext', ['use.ts', 'use.mts']],
  ['esnext', 'bundler', ['use.ts']],
])('TypeScript 5.4 takes the types as %s with %s resolution', (module, moduleResolution, files) => {
  const modules = ['own/sums.cjs', 'shared/sums.cjs', 'own-ts/sums.js', 'shared-ts/sums.js'];
  const uses = modules.map(
    (path, n) => `import { parse as parse${n} } from './${path}';
      export const end${n}: number = parse${n}('').end;
      // @ts-expect-error The grammar has no such node.
      parse${n}('').type === 'other';`,
  );
  const text = `import { ParseError, type Position } from 'dilgen/runtime';
    export const placeOf = (error: unknown): Position | undefined =>
      error instanceof ParseError ? error : undefined;
    ${uses.join('\n')}`;
  for (const file of files) write(file, text);
  const compilerOptions = {
    module,
    moduleResolution,
    target: 'es2022',
    lib: ['es2022'],
    types: [],
    strict: true,
    noEmit: true,
  };
  write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
  expect(run(project, 'node', tool('typescript-5.4/bin/tsc'))).toBe('');
});

test("the project's prettier and --check both pass", () => {
  mkdirSync(join(project, 'app/node_modules'), { recursive: true });
  symlinkSync(tool('prettier-3.6'), join(project, 'app/node_modules/prettier'));
  dilgen('-o app');
  expect(
    run(project, 'node', tool('prettier-3.6/bin/prettier.cjs'), '--check', 'app/sums.ts'),
  ).toContain('All matched files');
  rmSync(join(project, 'app/node_modules/prettier'));
  expect(dilgen('-o app --check')).toBe('');
});
