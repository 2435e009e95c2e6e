// The edits that every kind of recovery is made of.

import type { ParseError } from '../errors/parse-error.js';
import type { ParserState } from '../parsing/state.js';
import type { Allows, Lexeme } from '../scanning/reader.js';
import { isSkipped, skipLexeme } from '../scanning/scan.js';
import type { Rows } from '../tables/rows.js';
import type { Repairs } from './attach.js';
import type { Preview, Seen, Waiting } from './preview.js';

/** What the recovery from one error works with. */
export interface Mending {
  readonly parser: ParserState;
  readonly repairs: Repairs;
  readonly preview: Preview;
  readonly closings: Rows;
}

export function reportRecovery(
  parser: ParserState,
  error: ParseError,
  recovery: ParseError['recovery'],
): void {
  error.recovery = recovery;
  const { report } = parser.moves;
  report(error);
}

/** The next token for the parser. Skipped tokens before it are consumed, but it is not. */
export function* nextSeen(parser: ParserState, allows: Allows = parser.allows): Waiting<Seen> {
  for (;;) {
    const before = parser.cursor;
    const lexeme = parser.read(parser, before, allows);
    if (lexeme === undefined) yield;
    else if (isSkipped(parser, lexeme)) skipLexeme(parser, lexeme);
    else return { lexeme, before, token: lexeme.token };
  }
}

export function insertToken({ parser, repairs, preview }: Mending, token: number): void {
  const at = repairs.trailing?.end ?? parser.lastEnd;
  const { name } = parser.automata.tokens[token]!;
  repairs.shift({ kind: 'inserted', token: name, start: at, end: at });
  parser.cursor = preview.afterInserting(parser.cursor, token);
  parser.moves.shift(parser, token, at, at);
}

/** Passes over a token, which still changes the mode: what is skipped may hold whole strings. */
export function discardLexeme({ parser, repairs }: Mending, lexeme: Lexeme): void {
  const { start, end, layout } = (parser.cursor = lexeme);
  if (end > start || layout === undefined) repairs.skip(start, end);
}

/** Leaves out a token that should not have been there. */
export function deleteToken(mending: Mending, seen: Seen): void {
  discardLexeme(mending, mending.preview.afterDeleting(seen));
}
