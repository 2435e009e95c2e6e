// An imported grammar does what Jison's own parser does.

import { ROUNDS, seeded } from '../random.js';
import { jisonParser } from './jison.js';
import { scannerOf, textOf } from './random-scanners.js';
import { ANY_TOKENS, cutBy, imported, textsOf, TOKENS } from './support.js';

const INEXACT = /longest match|no longer counts/;

function expectSameCuts(scanner, texts) {
  const grammar = `%lex\n${scanner}\n/lex\n%%\n${ANY_TOKENS}`;
  const { parser, pbnf, warnings } = imported({ 'a.jison': grammar });
  if (warnings.some((warning) => INEXACT.test(warning))) return false;
  const jison = jisonParser(grammar);
  const theirs = (text) => {
    const tokens = jison.tokens(text);
    if (!tokens?.every(([name]) => TOKENS.includes(name))) return 'error';
    return tokens.map(([name, own]) => `${name}(${own})`).join(' ');
  };
  const text = texts.find((each) => cutBy(parser, each) !== theirs(each));
  if (text === undefined) return true;
  const [got, wanted] = [cutBy(parser, text), theirs(text)].map((cut) => JSON.stringify(cut));
  throw new Error(`${scanner}\n${pbnf}\n${JSON.stringify(text)} gives ${got}, not ${wanted}`);
}

test.each([
  ['the first rule wins', `"a" return 'A'\n"ab" return 'B'\n[ab]+"c" return 'C'`, 'abc'],
  ['a keyword gets \\b', `"ab" return 'A'\n[ab]+ return 'B'\n[0-9 ] return 'C'`, 'ab1 '],
  ['a keyword before names', `"ab" return 'A'\n\\w+ return 'B'\n" " ;`, 'ab1 '],
  ['only the last alternative gets \\b', `"a"|"b" return 'A'\n"c" return 'C'`, 'abc'],
  ['alternatives are tried in order', `("a"|"ab")"b"? return 'A'\n[b] return 'B'`, 'ab'],
  ['a greedy repeat is not the longest', `[a]+("ab")? return 'A'\n[b] return 'B'`, 'ab'],
  ['a sign repeats the end of a string', `"ab"+ return 'A'\n[ab] return 'B'`, 'ab'],
  ['a lazy repeat reads on after its end', `"<".*?">"[a]* return 'A'\n. return 'B'`, '<>a'],
  ['a lazy repeat prefers an escape', `"'"("\\\\'"|.)*?"'" return 'A'\n. return 'B'`, "'\\a"],
  [
    'a slash looks ahead at one term',
    `[a]/[b][bc] return 'A'\n[a]/![c] return 'B'\n. return 'C'`,
    'abc',
  ],
  ['^ and \\b see no text before', `^[a] return 'A'\n\\b[b ] return 'B'\n. return 'C'`, 'ab '],
  ['$ is the end of the input', `[a]$ return 'A'\n[a\\n] return 'B'`, 'a\n'],
  ['a string has no \\n', `"\\n" return 'A'\n[^] return 'B'`, '\\n\n'],
  [
    'surrogates',
    `[\\uD83D][\\uDE00-\\uDE4F] return 'A'\n[\\u0080-\\uFFFF]+ return 'B'`,
    ['😀', 'é', '𐐀'],
  ],
  ['returning the text', `[A-D] return yytext\n[a-d]+ return yytext.toUpperCase()`, 'ADab'],
  ['keeping one character', `"ab" this.less(1); return 'A'\n[ab] return 'B'`, 'ab'],
])('%s', (_, rules, alphabet) => {
  expect(expectSameCuts(`%%\n${rules}`, textsOf(alphabet, 5))).toBe(true);
});

test.each([
  [
    'text up to a tag, which may be none',
    `%x tag\n%%\n[^]*?/"<" this.begin('tag'); if (yytext) return 'A';\n[^]+ return 'A'
<tag>">" this.popState(); return 'C'\n<tag>. return 'B'`,
  ],
  [
    'a test of the state',
    `%s tag\n%%\n"<" this.begin('tag')\n">" if (this.popState() === 'tag') return 'C'; return 'B'
. return YY_START == 'tag' ? 'B' : 'A'`,
  ],
  [
    "the user's functions",
    `%x tag\n%{\nvar that = this;\nfunction enter(name) { that.begin(name); }\n%}\n%%
"<" enter('tag')\n<tag>">" { this.popState()\nreturn "C" }\n<*>[a] return 'A'`,
  ],
])('states: %s', (_, scanner) => {
  expect(expectSameCuts(scanner, textsOf('<>a', 6))).toBe(true);
});

test('random scanners cut texts alike', () => {
  const seeds = Array.from({ length: 20 * ROUNDS }, (_, seed) => seed);
  const exact = seeds.filter((seed) => {
    const random = seeded(seed);
    return expectSameCuts(
      scannerOf(random, true),
      random.several(150, 150, () => textOf(random)),
    );
  });
  expect(exact.length).toBeGreaterThan(0.8 * seeds.length);
});

const LETTERS = `%lex\n%%\n[a-e+*;] return yytext\n<<EOF>> return 'EOF'\n/lex\n`;

test.each([
  ['precedence', `%left '+'\n%nonassoc '*'\n%%\ns : x EOF; x : x '+' x | x '*' x | 'a';`, 'a+*'],
  [
    "an alternative has its first token's precedence",
    `%nonassoc b\n%left '+'\n%left c\n%%\ns : x EOF; x : x b c x | x '+' x | a;`,
    ['a', 'bca', '+a'],
  ],
  ['EBNF', `%ebnf\n%%\ns : (a | b c)* d? (';' x)+ EOF; x : a?;`, 'abcd;'],
  ['EBNF with a conflict', `%ebnf\n%%\ns : x EOF; x : a? a b | c a* a;`, 'abc'],
  ['%token gives no alias', `%token a "b"\n%%\ns : a "b" EOF;`, 'ab'],
  ['groups without %ebnf', `%%\ns : a (b c) EOF;`, 'abc'],
  ['the end in place of a token', `%%\ns : x EOF | x ';' s | x ';' EOF; x : a | x a;`, 'a;'],
  ['%start, and a rule defined twice', `%start s\n%%\nx : a; s : x EOF; x : b x;`, 'ab'],
])('%s', (_, rules, alphabet) => {
  const { parser } = imported({ 'a.jison': LETTERS + rules });
  const texts = textsOf(alphabet, 5);
  const taken = texts.filter(jisonParser(LETTERS + rules));
  expect(texts.filter((text) => parser.recognize(text))).toEqual(taken);
  expect(taken.length).toBeGreaterThan(0);
});

test('an operator that needs several tokens keeps its precedence', () => {
  const grammar = `%lex\n%s other\n%%\n[a] return 'a'\n"<" return '<'\n">" this.begin('other'); return '<'\n/lex
%nonassoc '<'\n%%\nx : x '<' x | a;`;
  const { parser } = imported({ 'a.jison': grammar });
  expect(textsOf('a<>', 5).filter((text) => parser.recognize(text))).toEqual(['a', 'a<a', 'a>a']);
});
