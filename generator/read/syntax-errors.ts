// Words for a syntax error, where PBNF's common slips deserve better than the parser's own.

import type { ParseError } from '../../generated/pbnf.js';
import type { Span } from '../model/diagnostic.js';
import type { Log } from './log.js';

/** From a line's start: the head of a definition, or the first token of another statement. */
const STATEMENT_START =
  /([ \t]*)(?:(\w+)(?:[ \t]*<[\w, \t]*>)?[ \t$!]*:|(<<|>>|\^\^|%(?!prec\b|empty\b)[\w-]+))/y;

const HINTS = new Map([
  ['{', 'a grammar holds no code; name the node with = name, and pass an action to the parser'],
  ['%empty', 'an empty alternative is written as nothing at all'],
]);

export function reportSyntaxError(error: ParseError, source: string, log: Log): void {
  const span = { start: error.offset, end: error.endOffset };
  const couldEnd = error.expected.includes(';');
  const next = couldEnd ? statementAround(error.offset, source) : undefined;
  const hint = HINTS.get(source.slice(span.start, span.end));
  if (next) log.fatal(next.span, `missing ';' before ${next.description}`);
  else if (couldEnd && error.found === '%prec') log.fatal(span, '%prec comes once, before = name');
  else log.fatal(span, error.reason, ...(hint ? [{ message: hint }] : []));
}

/** The parser takes the next definition's name for a symbol, and only then stumbles. */
function statementAround(
  offset: number,
  source: string,
): { span: Span; description: string } | undefined {
  const before = source.slice(0, offset);
  const lineStart = Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
  STATEMENT_START.lastIndex = lineStart;
  const [head, indent = '', name, word = name] = STATEMENT_START.exec(source) ?? [];
  if (!head || !word || offset >= lineStart + head.length) return undefined;
  const start = lineStart + indent.length;
  const description = name ? `the definition of '${name}'` : `'${word}'`;
  return { span: { start, end: start + word.length }, description };
}
