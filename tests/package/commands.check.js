// Each way of installing gives working commands.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  commitRepository,
  INSTALL_TIMEOUT,
  installProject,
  packTarball,
  ROOT,
  run,
  runInstalled,
} from './installing.js';

test('publint finds no fault', () => {
  const publint = join(ROOT, 'tests/package/node_modules/.bin/publint');
  expect(run(ROOT, publint, '--strict', '--level', 'warning')).toContain('All good');
});

describe.each([
  ['a tarball', packTarball],
  ['a git URL', commitRepository],
])('installed from %s', (name, makeSource) => {
  let project;
  beforeAll(() => {
    project = installProject(`café from ${name}`, makeSource());
  }, INSTALL_TIMEOUT);

  test('dilgen generates what the checkout does', () => {
    runInstalled(project, 'dilgen', 'sums.pbnf');
    expect(readFileSync(join(project, 'generated/sums.ts'), 'utf8')).toContain('parseStream');
    run(project, 'node', join(ROOT, 'dist/generator/cli/main.js'), 'sums.pbnf', '--check');
  });

  test('dilgen parses and reports with a shipped grammar', () => {
    const grammar = 'node_modules/dilgen/grammars/json.pbnf';
    expect(runInstalled(project, 'dilgen', 'parse', grammar, 'package.json')).toContain('"module"');
    expect(runInstalled(project, 'dilgen', 'report', grammar, '--format', 'html')).toContain(
      '<svg',
    );
  });

  test('dilc compiles a program that runs', () => {
    runInstalled(project, 'dilc', 'answer.dil', '-o', 'answer');
    expect(run(project, join(project, 'answer'))).toBe('42\n');
  });

  test('only the two entry points can be imported', () => {
    const specifiers = ['dilgen', 'dilgen/runtime', 'dilgen/dist/generator/analyse.js'];
    const script = `for (const specifier of ${JSON.stringify(specifiers)})
      console.log(await import(specifier).then(() => 'ok', (error) => error.code));`;
    writeFileSync(join(project, 'imports.js'), script);
    expect(run(project, 'node', 'imports.js')).toBe('ok\nok\nERR_PACKAGE_PATH_NOT_EXPORTED\n');
  });
});
