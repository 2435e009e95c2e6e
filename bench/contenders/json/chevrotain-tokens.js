// Chevrotain's scanner, set up as its performance guide advises.

// Its own one-file bundle loads far faster than its main entry, which imports hundreds of modules.
import { createToken, Lexer } from '../../node_modules/chevrotain/lib/chevrotain.min.mjs';

export {
  CstParser,
  EmbeddedActionsParser,
} from '../../node_modules/chevrotain/lib/chevrotain.min.mjs';

const PATTERNS = {
  // eslint-disable-next-line no-control-regex -- JSON forbids these characters in strings.
  string: /"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})[^"\\\x00-\x1f]*)*"/,
  number: /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/,
  comma: ',',
  colon: ':',
  openBrace: '{',
  closeBrace: '}',
  openBracket: '[',
  closeBracket: ']',
  true: 'true',
  false: 'false',
  null: 'null',
};

export const tokens = Object.fromEntries(
  Object.entries(PATTERNS).map(([name, pattern]) => [name, createToken({ name, pattern })]),
);

const space = createToken({ name: 'space', pattern: /[ \t\n\r]+/, group: Lexer.SKIPPED });

const lexer = new Lexer([space, ...Object.values(tokens)], {
  positionTracking: 'onlyOffset',
  ensureOptimizations: true,
  skipValidations: true,
});

/** One parser serves every input. */
export function parseWith(parser, text) {
  const scanned = lexer.tokenize(text);
  parser.input = scanned.tokens;
  const result = parser.value();
  const error = scanned.errors[0] ?? parser.errors[0];
  // Otherwise the parser would hold these tokens all through the next scan.
  parser.input = [];
  if (error) throw new Error(error.message);
  return result;
}
