// A habit from C gets one message that says what to write, and hides no error elsewhere.

import { translate } from './support.js';

const LATER = 'func later() { lost(); }';

async function expectAdvice(source, advice) {
  const { messages } = await translate(`${source}\n${LATER}\n`, { needsMain: true });
  expect(messages).toEqual([
    expect.stringContaining(advice),
    expect.stringContaining("unknown function 'lost'"),
  ]);
  expect(messages[0]).not.toMatch(/missing|; expected/);
}

test.each([
  ['int main() { return 0; }', "written 'func name("],
  ['int main(void)\n{\n  int x = 1;\n  return x;\n}', "written 'func name("],
  ['void f(int a) { print(a); }\nfunc main() { f(1); }', "written 'func name("],
  ['func main() : void {}', "leaves out ': void'"],
  ['func f() : void {}\nfunc main() { f(); }', "leaves out ': void'"],
  ['func f(int a) { print(a); }\nfunc main() { f(1); }', "'func f(a : int)'"],
  ['func f(a : int, bool b) {}\nfunc main() { f(1, true); }', "'func f(a : int)'"],
  ['struct S {}\nfunc f(S s) {}\nfunc main() { f(null); }', "'func f(a : int)'"],
  ['func main(void) {}', "just '()'"],
  ['func main() -> int { return 0; }', "'func f() : int'"],
  ['func f(a : int);\nfunc main() {}', 'no prototypes'],
  ['struct S { int x; }\nfunc main() { print(new S.x); }', "'x : int;'"],
  ['struct S {\n  S next;\n}\nfunc main() { S s = new S.next; }', "'x : int;'"],
  ['struct S { x : int; };\nfunc main() {}', "no ';' follows"],
  ['typedef struct { int x; } S;\nfunc main() {}', "no 'typedef'"],
  ['#include <stdio.h>\nfunc main() {}', 'no preprocessor'],
  ['int count = 0;\nfunc main() { print(count); }', 'no global variables'],
])('%j', expectAdvice);

test.each([
  ['S s = new S(); s.x = 1;', 'no parentheses'],
  ['int a[10]; a[0] = 1;', 'new int[10]'],
  ['int[10] a; a[0] = 1;', 'new int[10]'],
  ['int[] a = {1, 2}; a[0] = 1;', 'no lists in braces'],
  ['int[][] a;', 'the only array type'],
  ['bool[] a;', 'the only array type'],
  ['S[] a = new S[3];', 'the only array type'],
  ['S *s = new S; s.x = 1;', 'no pointers'],
  ['S s; s->x = 1;', "reached with '.'"],
  ['struct S s;', "without 'struct'"],
  ['const int n = 1; print(n);', 'one word'],
  ['char c;', 'the only number type'],
  ['int n = (int) 1;', 'no casts'],
  ['int n = 1 << 2;', 'or shifts'],
  ['int n = true ? 1 : 2;', "no '?:'"],
  ['int n; n--;', 'plain assignment'],
  ['do { print(1); } while (true);', "no 'do'"],
  ['switch (1) { case 1: print(1); }', "no 'switch'"],
  ['int[] a = malloc(4);', "'new int[n]'"],
])('%j in a function', (statements, advice) =>
  expectAdvice(`struct S { x : int; }\nfunc main() {\n  ${statements}\n}`, advice),
);
