// A program in programs/ says in comments what it does:
//   //< a line of input     //> a line of output     //= its status     //! the error on this line

import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathTo, scratchFolder } from './support.js';
import { describeTargets } from './targets.js';

const executable = join(scratchFolder(), 'program');
const read = (path) => readFileSync(pathTo(path), 'utf8');
const lines = (...items) => items.map((item) => `${item}\n`).join('');

function marked(source, mark) {
  return source.split('\n').flatMap((line, index) => {
    const [, text] = line.split(`//${mark} `);
    return text === undefined ? [] : [{ text, line: index + 1 }];
  });
}

describeTargets('programs', ({ build, run }) => {
  test.each(readdirSync(pathTo('programs')))('%s', async (name) => {
    const source = read(`programs/${name}`);
    const textOf = (mark) => lines(...marked(source, mark).map(({ text }) => text));
    const [error] = marked(source, '!');
    for (const optimizes of [false, true]) {
      await build(source, executable, optimizes);
      expect(run(executable, { input: textOf('<') })).toEqual({
        status: error ? 70 : Number(textOf('=')),
        stdout: textOf('>'),
        stderr: error ? `test.dil:${error.line}: runtime error: ${error.text}\n` : '',
      });
    }
  });

  test.each([
    ['in a loop of calls', 'func f(n : int) : int { return f(n + 1) + 1; }'],
    ['in a tail call', 'func f(n : int) { f(n); }'],
    ['while printing', 'func f(n : int) { print(7); f(n); }'],
    [
      'while allocating',
      'func f(n : int) { int[] a = new int[20000 * (n % 999 / 998)]; f(n + 1); }',
    ],
  ])('stack overflow %s', async (_, func) => {
    await build(`${func} func main() { print(7); f(0); }`, executable);
    const { status, stdout, stderr } = run(executable, { stack: 1024 });
    expect([status, stderr]).toEqual([70, 'test.dil: runtime error: stack overflow\n']);
    expect(stdout).toBe('7\n'.repeat(Math.max(1, stdout.length >> 1)));
  });

  test.each(['new Cell', 'new int[5]', 'new int[2147483647]'])(
    'no memory for %s',
    async (value) => {
      const main = `func main() { print(1);\nwhile (true) { bool b = ${value} == null; } }`;
      await build(`struct Cell { next : Cell; } ${main}`, executable);
      expect(run(executable, { memory: 65536 })).toEqual({
        status: 70,
        stdout: '1\n',
        stderr: 'test.dil:2: runtime error: out of memory\n',
      });
    },
  );

  test('division by constants agrees with JavaScript', async () => {
    const sizes = [1, 2, 3, 5, 6, 7, 10, 16, 641, 1000003, 2 ** 30, 2 ** 30 + 1, 2 ** 31 - 1];
    const values = [0, ...sizes, ...sizes.map((size) => -size), -(2 ** 31)];
    const divisors = values.slice(1);
    const dividends = values.flatMap((value) => [value - 1, value, value + 1].map((n) => n | 0));
    const prints = divisors.map((d) => `print(n / ${d}); print(n % ${d});`).join('\n');
    // The same code twice, since one copy is known to have no negative dividend.
    const loop = `int n = read(); if (n >= 0) { ${prints} } else { ${prints} }`;
    const unknown = `func main() { while (true) { ${loop} ${prints} } }`;
    const { stdout } = run(await build(unknown, executable), {
      input: lines(...dividends),
    });
    const results = (n) => lines(...divisors.flatMap((d) => [(n / d) | 0, (n % d) | 0]));
    expect(stdout).toBe(dividends.map((n) => results(n).repeat(2)).join(''));
  });
});

describeTargets('examples', (target) => {
  async function run(name, input) {
    await target.build(read(`../../compiler/examples/${name}.dil`), executable);
    return target.run(executable, { input });
  }

  test.each([
    ['primes', '', lines(2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 664579)],
    ['quicksort', '6  3 -1 4 1 -5 1', lines(-5, -1, 1, 1, 3, 4)],
    ['rot13', 'Hello, wörld!', 'Uryyb, jöeyq!'],
    ['tree', '', lines(10, true, false)],
  ])('%s', async (name, input, stdout) => {
    expect(await run(name, input)).toEqual({ status: 0, stdout, stderr: '' });
  });

  test('sudoku', async () => {
    const puzzle = read('../../compiler/examples/sudoku.txt');
    const { stdout } = await run('sudoku', puzzle);
    // A blank is a dot, so the puzzle is a pattern for its solution.
    expect(stdout).toMatch(new RegExp(`^${puzzle}$`));
    const facts = stdout.match(/[1-9]/g).flatMap((digit, cell) => {
      const [row, column] = [Math.floor(cell / 9), cell % 9];
      const box = `${Math.floor(row / 3)}${Math.floor(column / 3)}`;
      return [`row${row}`, `column${column}`, `box${box}`].map((group) => `${group} ${digit}`);
    });
    expect(new Set(facts).size).toBe(3 * 81);
    expect((await run('sudoku', '11'.padEnd(81, '.'))).status).toBe(1);
  });
});
