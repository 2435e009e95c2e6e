// What an import can't carry over gets a warning, and what it can gets none.

import { imported } from './support.js';

const GRAMMAR = '%token A\n%%\ns : A | s A;';
const flex = (text, grammar = GRAMMAR) => ({ 'a.y': grammar, 'a.l': `${text}\na return A;\n` });
const jison = (rules) => ({
  'a.jison': `%lex\n%s s\n%%\n${rules}\n[a] return 'A'\n/lex\n${GRAMMAR}`,
});

test.each([
  [flex('%x S\n%%\nb BEGIN(S);\n<S><<EOF>> return A;'), 'A now comes in the default one too'],
  [flex('%{\n#define YY_USER_INIT BEGIN(S)\n%}\n%s S\n%%'), 'steers the scanner'],
  [flex('%{\n#define YY_USER_ACTION BEGIN(0);\n%}\n%%'), 'steers the scanner'],
  [flex('%%\nb yy_set_bol(1);'), 'where a line starts'],
  [flex('%s S\n%%\n<INITIAL>b unput(*yytext); unput(*yytext); BEGIN(S);'), 'other text'],
  [jison('[b] yytext = yytext.toUpperCase(); return yytext'), 'changes yytext'],
  [jison(`[b ] yytext = yytext.trim(); if (yytext) return 'A'`), 'depends on a condition'],
  [jison(`[b][a] yytext = yytext[1]; this.unput(yytext); this.begin('s')`), 'other text'],
  [jison('[b] this.conditionStack.pop()'), 'changes the state'],
  [jison(`[b] this.conditionStack = ['s']`), 'changes the state'],
  [jison('[b] yy.open.forEach(() => { this.popState(); })'), 'changes the state'],
  [flex('%%', '%{\n#define FAIL() YYERROR\n%}\n%token A\n%%\ns : A { FAIL(); };'), 'can refuse'],
  [{ 'a.jison': "%%\ns : '+' { return 1; } | s '+';" }, 'ends the parse'],
  [flex("%%\n\\n if (open) return '\\n';"), "never returns '\\n'"],
])('loss %# has a warning', (files, warning) => {
  expect(imported(files).warnings).toContainEqual(expect.stringContaining(warning));
});

test.each([
  flex('%{\n#define YY_USER_ACTION column += yyleng;\n%}\n%%'),
  jison(`[b] yytext = yytext.trim(); yy.depth = this.conditionStack.length; return 'A'`),
])('harmless code %# has none', (files) => {
  expect(imported(files).warnings).toEqual([]);
});
