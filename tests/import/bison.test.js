// An imported grammar does what the program that Bison and flex make of it does.

import { execSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { testWithBison } from '../lr/bison.js';
import { ROUNDS, seeded } from '../random.js';
import { scannerOf, textOf } from './random-scanners.js';
import { ANY_TOKENS, cutBy, imported, textsOf } from './support.js';

/** Reads texts that end in a zero byte, and prints a verdict for each that ends in one too. */
const mainWith = (work) => `
int main(void) {
  char *text = 0;
  size_t size;
  yyout = fopen("/dev/null", "w");
  while (getdelim(&text, &size, 0, stdin) > 0) {
    YY_BUFFER_STATE buffer = yy_scan_string(text);
    BEGIN(INITIAL);
    ${work}
    yy_delete_buffer(buffer);
    putchar(0);
  }
}`;

function run(files, build, texts) {
  const folder = mkdtempSync(join(tmpdir(), 'dilgen-import-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const input = texts.map((text) => `${text}\0`).join('');
    execSync(`${build} && flex --noyywrap a.l && gcc -w main.c`, { cwd: folder, stdio: 'pipe' });
    return execSync('./a.out', { cwd: folder, input, encoding: 'utf8' }).split('\0').slice(0, -1);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function expectSameCuts(scanner, texts) {
  const { parser, pbnf, warnings } = imported(
    { 'a.y': `%token A B C\n%%\n${ANY_TOKENS}`, 'a.l': scanner },
    'bison',
  );
  if (warnings.some((warning) => /no longer counts/.test(warning))) return false;
  const work = 'for (int token; (token = yylex());) printf("%c(%s)\\1", token, yytext);';
  const main = `enum { A = 'A', B, C };\n#include "lex.yy.c"\n${mainWith(work)}`;
  const theirs = run({ 'a.l': scanner, 'main.c': main }, 'true', texts).map((cut) =>
    cut.split('\x01').slice(0, -1).join(' '),
  );
  const at = texts.findIndex((text, index) => cutBy(parser, text) !== theirs[index]);
  if (at < 0) return true;
  const [text, got, wanted] = [texts[at], cutBy(parser, texts[at]), theirs[at]].map((each) =>
    JSON.stringify(each),
  );
  throw new Error(`${scanner}\n${pbnf}\n${text} gives ${got}, not ${wanted}`);
}

testWithBison("flex's patterns, scopes, macros and stack", () => {
  const scanner = String.raw`%option stack
%{
#define EMIT(name) do { count++; return name; } while (0)
static int count;
%}
%x IN
UPPER  [[:upper:]]{-}[B]
%%
(?i:"ab")+        EMIT(A);
{UPPER}|\x62{2}   |
(?x: c  c )       return (B);
a/bc              return C;
^c                { if (YY_START == IN) return A; else return C; }
"("               yy_push_state(IN);
<IN>{
  "("             yy_push_state(IN); return A;
  ")"             { yy_pop_state(); /* } */ }
  [^()]           return B;
}
`;
  expect(expectSameCuts(scanner, textsOf('aAbc()\n', 4))).toBe(true);
});

testWithBison('random scanners cut texts alike', () => {
  const seeds = Array.from({ length: 4 * ROUNDS }, (_, seed) => seed);
  const exact = seeds.filter((seed) => {
    const random = seeded(seed);
    return expectSameCuts(
      scannerOf(random, false),
      random.several(300, 300, () => textOf(random)),
    );
  });
  expect(exact.length).toBeGreaterThanOrEqual(0.5 * seeds.length);
});

testWithBison('precedence, aliases, mid-rule actions, conflicts and the end of the input', () => {
  const grammar = `%token NUMBER "number" IF "if" END 0
%nonassoc '<'
%left '-'
%precedence NEGATIVE
%%
lines: line | lines line
line: statement ';' | statement END
statement: e | "if" { } statement | IF '<' statement | IF '<' statement 'e' statement
e[sum]: e[left] '<' e | e '-' e { } | '-' e %prec NEGATIVE
e: "number";`;
  const scanner = '%%\n1+ return NUMBER;\ni return IF;\n. return *yytext;\n';
  const main = `#include <stdio.h>
int yylex(void);
void yyerror(const char *message) {}
#include "a.tab.c"
#include "lex.yy.c"
${mainWith(`putchar('0' + yyparse());`)}`;
  const texts = textsOf('1i<-e;', 6);
  const verdicts = run({ 'a.y': grammar, 'a.l': scanner, 'main.c': main }, 'bison a.y', texts);
  const { parser, pbnf } = imported({ 'a.y': grammar, 'a.l': scanner });
  expect(texts.filter((text) => parser.recognize(text))).toEqual(
    texts.filter((_, at) => verdicts[at] === '0'),
  );
  expect(pbnf).toContain('%expect 1;');
});

/** Those of these texts that the imported parser takes. */
function taken(grammar, scanner, texts) {
  const { parser } = imported({ 'a.y': grammar, 'a.l': `%option nodefault\n${scanner}\n` });
  return texts.filter((text) => parser.recognize(text));
}

test('a match of any length stands for its first character', () => {
  const scanner = '%%\n;+ return *yytext;\n"+"|"++"|"-" return yytext[0];';
  const texts = ['+;', '++;;;', '-;', '+++;', '--;'];
  expect(taken("%%\ns : '+' ';' | '-' ';';", scanner, texts)).toEqual(texts.slice(0, 3));
});

test('the end of the input is met again in the state that its rule enters', () => {
  const scanner = `%x REMARK\n%%\na return A;\n# BEGIN(REMARK);\n<REMARK>. ;
<REMARK><<EOF>> BEGIN(INITIAL);\n<<EOF>> return END;`;
  expect(taken('%token A END\n%%\ns : A END;', scanner, ['a', 'a#b', '#a'])).toEqual(['a', 'a#b']);
});

test.each([
  '#ifndef DEBUG\n#define GIVE(t) return t\n#else\n#define GIVE(t) puts(#t)\n#endif',
  '#if defined(DEBUG)\n#define GIVE(t) puts(#t)\n#else\n#define GIVE(t) return t\n#endif',
  '#define GIVE(t) return t\n/*\n#define GIVE(t) puts(#t)\n*/',
  '#define GIVE(t) /* to the\nparser */ return t',
])('the definition that C sees counts: %j', (macros) => {
  const scanner = `%{\n${macros}\n%}\n%%\na return A;\nb GIVE(A);`;
  expect(taken('%token A\n%%\ns : A A;', scanner, ['ab', 'aab'])).toEqual(['ab']);
});

test.each([
  ['the last option counts', '', '%option caseless caseful\n%%\na return A;'],
  ['a call that clears an error is none', '', '%%\na clear_error(); return A;'],
  ['a prefix is taken off first', '%define api.token.prefix {T_}\n%token T_A', '%%\na return T_A;'],
])('%s', (_, head, scanner) => {
  expect(taken(`${head}\n%token A\n%%\ns : A;`, scanner, ['a', 'A'])).toEqual(['a']);
});
