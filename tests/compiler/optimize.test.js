import { translate } from './support.js';

const STRUCT = 'struct Cell { value, other : int; items : int[]; }';

/** The IR of `f`, whose source comes last. */
async function irOf(source, optimizes = true) {
  const { text, messages } = await translate(`${STRUCT} ${source}`, { ir: true, optimizes });
  expect(messages).toEqual([]);
  return text.slice(text.indexOf('procedure dil_f\n'));
}

const count = (text, word) => text.split(/\W+/).filter((each) => each === word).length;

test('the dump of a loop', async () => {
  const sum = `func f(a : int[]) : int {
    int total, i;
    while (i < a.length) { total = total + a[i]; i = i + 1; }
    return total;
  }`;
  expect(await irOf(sum)).toBe(`procedure dil_f
b0(r0):
  check r0 != 0 else null
  v1 = length r0
  jump b1(0, 0)
b1(v2, v3): ; loop
  branch v3 < v1 ? b2 : b3
b2:
  v4 = loadElement r0[v3]
  v5 = add v2, v4
  v6 = add v3, 1
  jump b1(v5, v6)
b3:
  return v2

`);
});

// Each case gives how often an operation occurs with -O0, and then with optimisation.
test.each([
  ['constants fold', 'func f() : int { int n = 6; return n * 7; }', 'multiply', 1, 0],
  ['known branches go', 'func f(n : int) { if (n > 5) if (n > 3) print(n); }', 'branch', 2, 1],
  ['dead code goes', 'func f(n : int) { int m = n * n; if (1 > 2) print(m); }', 'multiply', 1, 0],
  [
    'small functions inline',
    'func g(n : int) : int { return n; } func f() { g(1); }',
    'call',
    1,
    0,
  ],
  ['constants do not divide', 'func f(n : int) : int { return n / 7 + n / 8; }', 'divide', 2, 0],
  ['null is checked once', 'func f(c : Cell) { c.value = c.other + c.value; }', 'check', 3, 1],
  [
    'an index is checked once',
    'func f(a : int[], i : int) { a[i] = a[i] + 1; }',
    'checkIndex',
    2,
    1,
  ],
  ['a new array has its length', 'func f() { new int[4][3] = 1; }', 'checkIndex', 1, 0],
  [
    'counting down needs no checks',
    'func f(a : int[]) { int i = a.length - 1; while (i >= 0) { a[i] = i; i = i - 1; } }',
    'checkIndex',
    1,
    0,
  ],
  [
    'a counter that may wrap keeps its check',
    'func f(a : int[]) { int i; while (i < a.length) { a[i] = i; i = i + 2000000000; } }',
    'checkIndex',
    1,
    1,
  ],
  [
    'a load outlives a store to another field',
    'func f(c, d : Cell) : int { d.other = c.value; return c.value; }',
    'loadField',
    2,
    1,
  ],
  [
    'but not one to the same field',
    'func f(c, d : Cell) : int { d.value = c.value + 1; return c.value; }',
    'loadField',
    2,
    2,
  ],
  [
    'a cheap choice is a select',
    'func f(a, b : int) : int { if (a < b) a = b; return a; }',
    'select',
    0,
    1,
  ],
])('%s', async (_, source, op, before, after) => {
  expect([count(await irOf(source, false), op), count(await irOf(source), op)]).toEqual([
    before,
    after,
  ]);
});

test('a leaf function keeps to registers, and tests feed jumps directly', async () => {
  const { text } = await translate(`func f(a : int[], n : int) : int {
    int total, i;
    while (i < n) { total = total + a[i] / 10; i = i + 1; }
    return total;
  }`);
  const code = text.slice(text.indexOf('dil_f:'), text.indexOf('\tret'));
  expect(code).not.toMatch(/%rsp|push|div|\tset/);
  expect(code).toMatch(/4\(%r\w+,%r\w+,4\)/);
});
