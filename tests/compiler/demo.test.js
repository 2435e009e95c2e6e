// The last step of `npm start`.

import { execute, onHost, pathTo } from './support.js';
import { describeNative } from './targets.js';

const demo = (env) =>
  execute(process.execPath, [pathTo('../../dist/compiler/cli/demo.js')], {
    env: { ...process.env, ...env },
  });

test.each([
  ['no C compiler', { CC: 'no-such-cc' }],
  ['no back end', onHost('win32', 'x64')],
])('with %s, it shows the parser and says what is left out', (_, env) => {
  const { status, stdout, stderr } = demo(env);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/multiply\n +number 2\n[^]*line 1, column 42[^]*left out here: dilc/);
});

describeNative('with cc', () => {
  test('it solves the sudoku', () => {
    expect(demo()).toMatchObject({ status: 0, stdout: expect.stringMatching(/(\d\s){81}$/) });
  });
});
