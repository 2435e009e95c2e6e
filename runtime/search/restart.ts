// Makes a parser read a stretch from the middle of its input as a whole document.

import { END_OF_INPUT } from '../format.js';
import type { Machine, ParserState } from '../parsing/state.js';
import { type Lexeme, lexemeAfter, type Read, type Scan } from '../scanning/reader.js';
import { scanToken } from '../scanning/scan.js';

/** Reads as if the input ended at an offset. */
export function readingUpTo({ definition }: Machine, end: () => number): Read {
  const { scan = scanToken, layOut } = definition;
  const read: Read = (reader, from, allows) =>
    from.end < end()
      ? scan(reader, from, allows)
      : lexemeAfter(from, END_OF_INPUT, from.end, from.end);
  return layOut?.(read) ?? read;
}

/** No error will name a token that the parser can't take, so none is read for one. */
export function stopScansBy(parser: ParserState, mayGoOn?: (scan: Scan) => boolean): void {
  const { parts } = parser;
  const goesOn: typeof parts.goesOn = (reader, scan, allows) =>
    allows === parser.allows &&
    (parts.goesOn?.(reader, scan, allows) ?? true) &&
    (mayGoOn?.(scan) ?? true);
  Object.assign(parser, { parts: { ...parts, goesOn, unclosed: undefined } });
}

export function restart(parser: ParserState, first: Lexeme): void {
  parser.cursor = first;
  parser.state = parser.goal;
  parser.lastEnd = first.end;
  parser.sp = parser.lowest = parser.top = parser.floor = 0;
  parser.fork = parser.waiting = undefined;
}
