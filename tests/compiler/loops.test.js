// Loops whose index checks may be settled beforehand must fail in the same round as ever.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seeded } from '../random.js';
import { SUCCESS, execute, scratchFolder, translate } from './support.js';
import { describeTargets } from './targets.js';

const cwd = scratchFolder();
const [MIN, MAX] = [-(2 ** 31), 2 ** 31 - 1];
const LENGTH = 40;
const MAX_ROUNDS = 100;

const TESTS = [
  ['i < n', (i, n) => i < n, 1],
  ['n >= i', (i, n) => n >= i, 1],
  ['i > n', (i, n) => i > n, -1],
  ['i >= n', (i, n) => i >= n, -1],
];
const INDEXES = [
  ['i', (i) => i],
  ['k', (i, k) => k],
  ['i + k', (i, k) => (i + k) | 0],
  ['k - i', (i, k) => (k - i) | 0],
  ['i * s + k', (i, k, s) => (Math.imul(i, s) + k) | 0],
  ['k - s * (i - 1)', (i, k, s) => (k - Math.imul(s, i - 1)) | 0],
];
const LOOPS = TESTS.flatMap((test) => INDEXES.map((index) => [...test, ...index]));

const loopFunction = ([test, , step, index], number) =>
  `func f${number}(a : int[], i, n, k, s : int) : int { int sum, rounds; ` +
  `while (${test}) { sum = sum * 3 + a[${index}]; rounds = rounds + 1; ` +
  `if (rounds == ${MAX_ROUNDS}) return -1; i = i + ${step}; } return sum + i; }`;

/** What the function gives, or the index at which it fails. */
function model([, goesOn, step, , indexOf], [i, n, k, s]) {
  let sum = 0;
  for (let rounds = 1; goesOn(i, n); rounds++, i = (i + step) | 0) {
    const index = indexOf(i, k, s);
    if (index < 0 || index >= LENGTH) return { index };
    sum = (Math.imul(sum, 3) + index) | 0;
    if (rounds === MAX_ROUNDS) return { result: -1 };
  }
  return { result: (sum + i) | 0 };
}

/** Arguments that put an index near an end of the array, often by way of wrapping. */
function argumentsFor([, , step, , indexOf], { pick, below }) {
  const rounds = pick([0, 3, 8, 12, 16, 32, 39, 40, 2 ** 17, MAX]);
  const i = pick(
    [0, 1, -1, 39, 40, step > 0 ? MAX - rounds : MIN + rounds, MAX - 3, MIN + 3].map((n) => n | 0),
  );
  const s = pick([0, 1, 2, 3, -1, 2 ** 15, 2 ** 28, -(2 ** 29)]);
  const k = (pick([-1, 0, 1, below(LENGTH), LENGTH - 1, LENGTH]) - indexOf(i, 0, s)) | 0;
  return [i, (i + step * rounds) | 0, k, s];
}

test('each of these loops gets a copy without its check', async () => {
  const source = LOOPS.map(loopFunction).join('\n');
  const { text } = await translate(source, { ir: true, platform: 'aarch64-linux' });
  expect(text.match(/loadElement/g)).toHaveLength(2 * LOOPS.length);
  expect(text.match(/checkIndex/g)).toHaveLength(LOOPS.length);
});

/** Calls functions as its input says. A run-time error jumps back here, in place of exiting. */
const DRIVER = `#include <setjmp.h>
#include <stdio.h>
typedef int Loop(int *, int, int, int, int);
Loop ${LOOPS.map((_, number) => `dil_f${number}`)};
static Loop *loops[] = { ${LOOPS.map((_, number) => `dil_f${number}`)} };
static jmp_buf next;
void __wrap_exit(int status) { longjmp(next, 1); }
int main(void) {
  static int array[1 + ${LENGTH}] = { ${LENGTH}, ${[...Array(LENGTH).keys()]} }, f, i, n, k, s;
  setjmp(next);
  while (scanf("%d %d %d %d %d", &f, &i, &n, &k, &s) == 5) printf("%d\\n", loops[f](array, i, n, k, s));
}`;

describeTargets('counted loops', ({ platform, cc, run }) => {
  test('agree with a model, near every edge', async () => {
    const { text } = await translate(LOOPS.map(loopFunction).join('\n'), { platform });
    writeFileSync(join(cwd, 'loops.s'), text);
    writeFileSync(join(cwd, 'driver.c'), DRIVER);
    expect(execute(cc, ['driver.c', 'loops.s', '-Wl,--wrap=exit'], { cwd })).toEqual(SUCCESS);

    const random = seeded(1);
    const expected = { status: 0, stdout: '', stderr: '' };
    let input = '';
    for (let count = 0; count < 10_000; count++) {
      const number = random.below(LOOPS.length);
      const args = argumentsFor(LOOPS[number], random);
      const { result, index } = model(LOOPS[number], args);
      input += `${number} ${args.join(' ')}\n`;
      const error = `index ${index} is out of range for an array of length ${LENGTH}`;
      if (index === undefined) expected.stdout += `${result}\n`;
      else expected.stderr += `test.dil:${number + 1}: runtime error: ${error}\n`;
    }
    expect(run('./a.out', { cwd, input })).toEqual(expected);
  });
});
