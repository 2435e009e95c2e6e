// The option `locations`.

import { pieceAt } from '../input/pieces.js';
import { positionOf } from '../input/positions.js';
import type { ParserState } from '../parsing/state.js';
import type { SourceLocation } from '../types.js';

type LineAndColumn = SourceLocation['start'];

function newLocator(parser: ParserState): ParserState['locate'] {
  // The offsets from `from` up to `to` lie on one line, and their columns count from `zero`.
  let from = 0;
  let to = 0;
  let line: number;
  let zero: number;
  const seek = (offset: number): void => {
    const position = positionOf(parser.input, offset);
    const piece = pieceAt(parser.input, offset);
    line = position.line;
    zero = offset - position.column;
    from = to = offset;
    // The first column may be the LF of a CRLF, and then so is the next.
    if (!piece?.lines || piece.wide || offset < piece.start || position.column === 1) return;
    from = Math.max(piece.start, zero + 1);
    to = piece.start + (piece.lines[line - piece.position!.line] ?? piece.text.length);
  };
  const placeOf = (offset: number): LineAndColumn => {
    if (offset < from || offset >= to) seek(offset);
    return { line, column: offset - zero };
  };
  // A node mostly ends where its last child does, and often starts there too.
  let lastStart = -1;
  let lastEnd = -1;
  let start: LineAndColumn;
  let end: LineAndColumn;
  return (startOffset, endOffset) => {
    if (startOffset !== lastStart) start = placeOf((lastStart = startOffset));
    if (endOffset !== lastEnd) end = placeOf((lastEnd = endOffset));
    return { start, end };
  };
}

export function useLocations(parser: ParserState): void {
  if (parser.options.locations) parser.locate = newLocator(parser);
}

export function refuseLocations({ options }: ParserState): void {
  if (options.locations) throw new TypeError("locations would overwrite the grammar's field 'loc'");
}
