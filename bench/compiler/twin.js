// Rewrites the benchmark's DIL as C, line for line, so that both compilers get the same program.
// It knows only the forms that those programs use: no `.length`, and no use before definition.

const PRELUDE = `#include <stdbool.h>
#include <stddef.h>
int printf(const char *, ...);
int scanf(const char *, ...);
void *calloc(size_t, size_t);
#define null NULL
#define print(value) printf("%d\\n", value)
typedef int *ints;
static inline int read(void) { int value = 0; scanf("%d", &value); return value; }
`;

/** `a, b : int` gives `int a` and `int b`. */
function declarations(groups) {
  return [...groups.matchAll(/(\w[\w, ]*) : (\w+)/g)].flatMap(([, names, type]) =>
    names.split(', ').map((name) => `${type} ${name}`),
  );
}

/** Like DIL, the twin allocates zeroed memory and never frees it. Unlike DIL, it checks nothing. */
export function toC(source) {
  const body = source
    .replaceAll('int[]', 'ints')
    .replace(/struct (\w+) \{(.*?)\}/gs, (_, name, fields) => {
      const members = declarations(fields).join('; ');
      return `typedef struct ${name} *${name}; struct ${name} { ${members}; };`;
    })
    .replace(/func (\w+)\((.*?)\)(?: : (\w+))?/g, (_, name, params, result = 'void') => {
      const list = declarations(params).join(', ') || 'void';
      return `${name === 'main' ? 'int' : result} ${name}(${list})`;
    })
    .replace(/new int\[(.*?)\]/g, 'calloc($1, sizeof(int))')
    .replace(/new (\w+)/g, 'calloc(1, sizeof(struct $1))')
    .replace(/(?<=\w)\.(?=[a-z])/g, '->');
  return PRELUDE + body;
}
