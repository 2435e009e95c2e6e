// The user's formatter and linter don't fight `--check`. tests/package tries another prettier.

import { fileURLToPath } from 'node:url';
import { isSameCode } from '../../dist/generator/cli/same-code.js';
import { project } from './command.js';

const TOOLS = fileURLToPath(new URL('../../node_modules/.bin', import.meta.url));
const FORMATTER = new URL('../../dist/generator/formatter.js', import.meta.url);

test('--check passes after eslint --fix and a formatter with other settings', () => {
  const { shell, read } = project({
    'g.pbnf': "%skip /\\s+/; Word := /[a-z]+/; goal := 'say' words:Word*;",
    'eslint.config.mjs': "export default [{ rules: { 'no-debugger': 'error' } }];",
  });
  shell('dilgen g.pbnf --target js');
  const written = read('generated/g.js');
  const linted = shell(`'${TOOLS}/eslint' --fix --max-warnings 0 generated/g.js`);
  expect(linted).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(read('generated/g.js')).toBe(written);

  const style = '--no-semi --single-quote --use-tabs --print-width 50 --trailing-comma none';
  shell(`'${TOOLS}/prettier' --write ${style} --arrow-parens avoid generated`);
  expect(read('generated/g.js')).not.toBe(written);
  expect(shell('dilgen g.pbnf --target js --check')).toEqual({ status: 0, stdout: '', stderr: '' });
});

test.each([
  ['f((a), "b",);', "f(a, 'b')"],
  ['x = { "a": 0XFF };', 'x = { a: 0xff }'],
  ['type T = | A | (B);', 'type T = A | B'],
  ['{ [a] = b; }', '{ ;[a] = b }'],
])('%s is the same code as %s', (first, second) => {
  expect(isSameCode(first, second)).toBe(true);
});

test.each([
  ['(a + b) * c', 'a + b * c'],
  ['a | b', 'a & b'],
  ['f("a b")', 'f("ab")'],
  ['f("a")', 'f(a)'],
  ['f(`a${b} `)', 'f(`a${b}`)'],
  ['[1, , 2]', '[1, 2]'],
  ['for (a; ; ) b', 'for (; a; ) b'],
  ['if (a); b', 'if (a) b'],
  ['const a = 1', 'let a = 1'],
  ['/** old */ let a', '/** new */ let a'],
])('%s is not the same code as %s', (first, second) => {
  expect(isSameCode(first, second)).toBe(false);
});

describe("prettier's settings, from a monorepo's root", () => {
  const format = (files) =>
    project({
      'app/.prettierrc': '{ "semi": false, "plugins": ["shout"] }',
      'format.mjs': `import { formatCode } from '${FORMATTER}';
        const code = formatCode('a;', 'babel', 'app/out/g.js', console.log);
        console.log(await code.catch((error) => error.message));`,
      ...files,
    }).shell('"$NODE" format.mjs').stdout;

  test('a plug-in is found beside the output', () => {
    const plugin = `const { babel } = require(${JSON.stringify(`${TOOLS}/../prettier/plugins/babel.js`)}).parsers;
      module.exports = { parsers: { babel: { ...babel, preprocess: (text) => text.toUpperCase() } } };`;
    expect(format({ 'app/node_modules/shout/index.js': plugin })).toBe('A\n\n');
  });

  test('a missing plug-in is only a warning', () => {
    expect(format({})).toMatch(
      /^formatting app.out.g.js without prettier's plug-ins: .*shout.*\na\n\n$/,
    );
  });

  test('nothing is said of an ignored path', () => {
    expect(format({ 'app/.prettierignore': 'out' })).toBe('a\n\n');
    expect(format({ '.prettierignore': 'app/out', 'app/.prettierrc': '{"tabWidth":"x"}' })).toBe(
      'a;\n\n',
    );
  });
});
