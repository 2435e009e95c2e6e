// gcc judges the cases and the precedence of operators, and supplies the standard headers.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import * as c11 from '../../dist/generated/c11.js';
import { trackTypedefs } from '../../grammars/c11-typedefs.js';
import { readCases } from './support.js';

const HEADERS = `assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp
  signal stdalign stdarg stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string tgmath
  threads time uchar wchar wctype`.split(/\s+/);

const gcc = (flags, input) =>
  spawnSync('gcc', ['-std=c11', ...flags, '-xc', '-'], { input, encoding: 'utf8' });
const judge = (source) => gcc(['-fsyntax-only', '-pedantic-errors'], `${source}\n`);

// Elsewhere `gcc` may be Clang, and other C libraries have other extensions.
const macros = gcc(['-E', '-dM'], '#include <stdio.h>').stdout ?? '';
const hasGcc = macros.includes('__GLIBC__') && !macros.includes('__clang__');
if (!hasGcc) console.warn('Skipping the comparisons with gcc: they need gcc and glibc');

(hasGcc ? describe : describe.skip)('gcc', () => {
  test.each(readCases('c11-valid.txt'))('accepts: $title', ({ source }) => {
    const { status, stderr } = judge(source);
    expect(status === 0 ? '' : stderr).toBe('');
  });

  test.each(readCases('c11-invalid.txt'))('rejects: $title', ({ source }) => {
    expect(judge(source.replace('‸', '')).stderr).toMatch(/error/);
  });

  test('groups every pair of operators as the tree does', () => {
    const operators = '* / % + - << >> < > <= >= == != & ^ | && ||'.split(' ').concat('? 5 :');
    const grouped = (node) => {
      if (node.type === 'integer') return node.text;
      const separator = node.type === 'conditional' ? ['?', ':'] : [];
      const parts = c11.childrenOf(node).map((child, index) => {
        return `${child === node.operator ? child.text : grouped(child)} ${separator[index] ?? ''}`;
      });
      return `(${parts.join(' ')})`;
    };
    const assertions = operators.flatMap((first) =>
      operators.flatMap((second) =>
        ['7 3 2', '0 2 1', '1 3 3', '2 5 5', '1 2 0', '0 1 0'].flatMap((operands) => {
          const [a, b, c] = operands.split(' ');
          if (c === '0' && '/%'.includes(second)) return [];
          const flat = `${a} ${first} ${b} ${second} ${c}`;
          const [{ condition }] = c11.parse(`_Static_assert(${flat}, "");`).items;
          return `_Static_assert((${flat}) == ${grouped(condition)}, "");`;
        }),
      ),
    );
    // Not pedantic, since some shift a negative number.
    expect(gcc(['-fsyntax-only', '-w'], assertions.join('\n')).stderr).toBe('');
  });

  test('the standard headers parse, with the flags that the manual gives', () => {
    const page = readFileSync(new URL('../../docs/context.md', import.meta.url), 'utf8');
    const flags = [...page.matchAll(/'(-D[^']+)'/g)].map(([, flag]) => flag);
    const program = `${HEADERS.map((name) => `#include <${name}.h>\n`).join('')}
      size_t last(FILE *file, ...) {
        va_list list;
        va_start(list, file);
        assert(file != NULL and isdigit(va_arg(list, int)));
        return offsetof(struct tm, tm_year);
      }`;
    const { stdout, stderr } = gcc(['-E', '-P', ...flags], program);
    expect(stderr).toBe('');
    const { items } = c11.parse(stdout, trackTypedefs());
    expect(items.length).toBeGreaterThan(1000);
    expect(items.at(-1).declarator.declarator.text).toBe('last');
  });
});
