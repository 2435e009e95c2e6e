// Jison's own parser for a grammar, less the parser's actions.

import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const Jison = require('jison');
const fromJison = createRequire(require.resolve('jison'));

/** A rule that matches the empty text can give tokens for ever. */
const SPARE_TOKENS = 1000;

Jison.print = () => {};

/**
 * Gives a function that says whether the parser takes a text. Its `parse` is the bare parser, and
 * its `tokens` gives the scanner's `[name, text]` pairs, or `undefined` after an error.
 */
export function jisonParser(grammarText, scannerText, { yy = {}, type = 'lalr' } = {}) {
  const grammar = fromJison('ebnf-parser').parse(grammarText);
  if (scannerText) grammar.lex = fromJison('lex-parser').parse(scannerText);
  for (const [name, alternatives] of Object.entries(grammar.bnf)) {
    grammar.bnf[name] = alternatives.map((alternative) => {
      const [symbols, ...rest] = [alternative].flat();
      const precedence = rest.find((part) => part?.prec);
      return precedence ? [symbols, precedence] : symbols;
    });
  }
  delete grammar.moduleInclude;
  // What `%options flex` leaves unmatched goes to the console.
  const code = new Jison.Generator(grammar, { type }).generate({
    moduleType: 'js',
    moduleName: 'parser',
  });
  const make = () => new Function('console', `${code}; return parser;`)({ log() {} });
  const [bare, parser] = [make(), make()];

  let left;
  const { next } = parser.lexer;
  parser.lexer.next = function () {
    if (left-- < 0) throw new Error('the scanner is stuck');
    return next.call(this);
  };
  const parseError = (message) => {
    throw new Error(message);
  };
  const attempt = (text, work) => {
    left = 4 * text.length + SPARE_TOKENS;
    parser.yy = { ...yy, parseError };
    try {
      return work();
    } catch {
      return undefined;
    }
  };
  bare.yy = { ...yy };

  const takes = (text) => attempt(text, () => parser.parse(text)) !== undefined;
  const tokens = (text) =>
    attempt(text, () => {
      const lexer = Object.create(parser.lexer).setInput(text, { ...yy });
      const pairs = [];
      for (let token; (token = lexer.lex()) !== lexer.EOF;)
        pairs.push([parser.terminals_[token] ?? token, lexer.yytext]);
      return pairs;
    });
  return Object.assign(takes, { tokens, parse: (text) => bare.parse(text) });
}
