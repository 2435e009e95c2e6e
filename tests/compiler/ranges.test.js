// What may not fit inside an instruction: constants, offsets, frames and the reach of a branch.

import { join } from 'node:path';
import { SUCCESS, scratchFolder } from './support.js';
import { describeTargets } from './targets.js';

const executable = join(scratchFolder(), 'program');
const each = (count, spell, glue = ' ') =>
  Array.from({ length: count }, (_, i) => spell(i)).join(glue);
const lines = (items) => items.map((item) => `${item}\n`).join('');

describeTargets('ranges', ({ build, run }) => {
  test('constants at every edge agree with JavaScript, in a loop and out of one', async () => {
    const edges = [1, 2 ** 8, 2 ** 12, 2 ** 16, 0xfff000, 2 ** 24, 0xffff0000, 2 ** 31, 0x12345678];
    const constants = edges.flatMap((e) => [e - 1, e, e + 1, -e].map((n) => n | 0));
    const forms = {
      'n + K': (n, k) => (n + k) | 0,
      'n - K': (n, k) => (n - k) | 0,
      'K - n': (n, k) => (k - n) | 0,
      'n * K': Math.imul,
      'n - n * K': (n, k) => (n - Math.imul(n, k)) | 0,
      'n < K': (n, k) => n < k,
      'K <= n': (n, k) => k <= n,
      'least(n, K)': Math.min,
    };
    const prints = constants
      .flatMap((k) => Object.keys(forms).map((form) => `print(${form.replace('K', k)});`))
      .join('\n');
    const source = `func least(a, b : int) : int { if (b < a) a = b; return a; }
      func main() { int n = read(); ${prints} while (n != 0) { n = read(); ${prints} } }`;
    const inputs = [4096, -4096, 2 ** 31 - 1, -(2 ** 31), 65535, 0];
    const results = (n) => constants.flatMap((k) => Object.values(forms).map((form) => form(n, k)));
    expect(run(await build(source, executable), { input: lines(inputs) })).toEqual({
      ...SUCCESS,
      stdout: lines(inputs.flatMap(results)),
    });
  });

  test('far fields and elements', async () => {
    const source = `struct Wide { ${each(9001, (i) => `f${i}`, ', ')} : int; next : Wide; }
      func main() {
        Wide w = new Wide; w.next = new Wide; w.next.f9000 = read(); w.f4096 = 5;
        int[] a = new int[70000]; a[4094] = 1; a[4095] = 2; a[69999] = 3; print(0);
        print(w.next.f9000 + w.f4096 + w.f4095); print(a[4094] + a[4095] + a[69999]); print(a[70000]);
      }`;
    for (const optimizes of [false, true]) {
      expect(run(await build(source, executable, optimizes), { input: '7' })).toEqual({
        status: 70,
        stdout: '0\n12\n6\n',
        stderr:
          'test.dil:5: runtime error: index 70000 is out of range for an array of length 70000\n',
      });
    }
  });

  test('a frame of many pages, with far arguments, up to the end of the stack', async () => {
    const COUNT = 4500;
    const source = `func wide(${each(COUNT, (i) => `p${i}`, ', ')} : int, flag : bool) : int {
        if (flag) return p${COUNT - 1} - p9;
        return 0;
      }
      func sink(n : int) { if (n < 2) print(n); n = n + wide(${each(COUNT, (i) => `n + ${i}`, ', ')}, true);
        if (n < 5000) print(n); sink(n); }
      func main() { sink(1); }`;
    expect(run(await build(source, executable), { stack: 1024 })).toEqual({
      status: 70,
      stdout: lines([1, COUNT - 9]),
      stderr: 'test.dil: runtime error: stack overflow\n',
    });
  });

  test('a procedure of over a megabyte, with a check that fails on a far line', async () => {
    const COUNT = 8000;
    const source = `func main() {
      int[] a = new int[3]; int i;
      while (i != 9) { ${'a[a[0]] = a[a[1]] / a.length;'.padEnd(39, '\n').repeat(COUNT)} print(i); i = i + 1; a[i] = 0; }
    }`;
    expect(run(await build(source, executable, false))).toEqual({
      status: 70,
      stdout: '0\n1\n2\n',
      stderr: `test.dil:${10 * COUNT + 3}: runtime error: index 3 is out of range for an array of length 3\n`,
    });
  });
});
