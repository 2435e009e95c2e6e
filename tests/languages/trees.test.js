// Each shipped grammar's cases under trees/ pass `dilgen test`.

import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

test.each([
  ['calc', ['--coverage']],
  ['json', ['--coverage']],
  ['dil', ['--coverage']],
  ['template', ['--coverage']],
  ['pbnf', []],
  ['javascript', []],
  ['graphql', []],
  ['toml', ['--coverage']],
  ['csv', ['--coverage']],
  ['python', []],
  ['c11', ['--hooks', 'grammars/c11-typedefs.js']],
])('%s %j', (name, options) => {
  const files = [`grammars/${name}.pbnf`, `tests/languages/trees/${name}.txt`];
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['dist/generator/cli/main.js', 'test', ...files, ...options],
    { cwd: ROOT, encoding: 'utf8' },
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/^[1-9]\d* passed/);
});
