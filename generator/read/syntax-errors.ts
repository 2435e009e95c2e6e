// Words for a syntax error, where PBNF's common slips deserve better than the parser's own.

import type { ParseError } from '../../generated/pbnf.js';
import type { Span } from '../model/diagnostic.js';
import { usageOf } from './directives.js';
import type { Log } from './log.js';

/** From a line's start: the head of a definition, or the first token of another statement. */
const STATEMENT_START =
  /([ \t]*)(?:(\w+)(?:[ \t]*<[\w, \t]*>)?[ \t$!]*(?::|\|=)|(<<|>>|\^\^|%(?!prec\b|empty\b|nobreak\b)[\w-]+))/y;

/** Where a rule goes on, `name |= a` reads as a symbol and then an empty alternative `= a`. */
const SWALLOWED_ADDITION = /^([ \t]*)(\w+)[ \t]*\|=\s*(\w+\s*)?$/;

const HINTS = new Map([
  ['{', 'a grammar holds no code; name the node with = name, and pass an action to the parser'],
  ['%empty', 'an empty alternative is written as nothing at all'],
]);

export function reportSyntaxError(error: ParseError, source: string, log: Log): void {
  const span = { start: error.offset, end: error.endOffset };
  const couldEnd = error.expected.includes(';');
  const next =
    (couldEnd ? statementAround(error.offset, source) : undefined) ??
    (error.expected.includes('(') ? undefined : additionBefore(error.offset, source));
  const hint = HINTS.get(source.slice(span.start, span.end));
  if (next) log.fatal(next.span, `missing ';' before ${next.description}`);
  else if (couldEnd && error.found === '%prec') log.fatal(span, '%prec comes once, before = name');
  else if (hint) log.fatal(span, error.reason, { message: hint });
  else log.fatal(span, error.reason, ...usageOf(directiveBefore(span.start, source)));
}

function additionBefore(offset: number, source: string): ReturnType<typeof statementAround> {
  const lineStart = startOfLine(offset, source);
  const [, indent = '', name] = SWALLOWED_ADDITION.exec(source.slice(lineStart, offset)) ?? [];
  if (!name) return undefined;
  const start = lineStart + indent.length;
  return { span: { start, end: start + name.length }, description: `the addition to '${name}'` };
}

/** The last one on the line, unless its statement has ended. */
function directiveBefore(offset: number, source: string): string {
  const line = source.slice(startOfLine(offset, source), offset);
  const statement = line.slice(line.lastIndexOf(';') + 1).trimStart();
  return /^%\w+/.exec(statement)?.[0] ?? '';
}

function startOfLine(offset: number, source: string): number {
  const before = source.slice(0, offset);
  return Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
}

/** The parser takes the next definition's name for a symbol, and only then stumbles. */
function statementAround(
  offset: number,
  source: string,
): { span: Span; description: string } | undefined {
  const lineStart = startOfLine(offset, source);
  STATEMENT_START.lastIndex = lineStart;
  const [head, indent = '', name, word = name] = STATEMENT_START.exec(source) ?? [];
  if (!head || !word || offset >= lineStart + head.length) return undefined;
  const start = lineStart + indent.length;
  const description = name ? `the definition of '${name}'` : `'${word}'`;
  return { span: { start, end: start + word.length }, description };
}
