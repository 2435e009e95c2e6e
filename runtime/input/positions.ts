// Lines and columns, which are counted only when someone asks.

import type { Position } from '../types.js';
import { findPiece, indexAt, type Input, type LinePosition, type Piece } from './pieces.js';

/** Counts on from a known position in a piece to a later offset. */
function countLines(piece: Piece, from: LinePosition, offset: number): LinePosition {
  const text = piece.text.slice(indexAt(piece, from.offset), indexAt(piece, offset));
  if (text === '') return from;
  let { line } = from;
  let lineStart = 1 - from.column;
  for (let i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) {
    if (!(i === 0 ? from.afterReturn : text.charCodeAt(i - 1) === 13)) line++;
    lineStart = i + 1;
  }
  for (let i = text.indexOf('\r'); i >= 0; i = text.indexOf('\r', i + 1)) {
    line++;
    lineStart = Math.max(lineStart, i + 1);
  }
  return { offset, line, column: text.length - lineStart + 1, afterReturn: text.endsWith('\r') };
}

export function positionOfPiece({ pieces, origin }: Input, index: number): LinePosition {
  let known = index;
  while (known > 0 && pieces[known]!.position === undefined) known--;
  let position = pieces[known]!.position ?? {
    offset: origin,
    line: 1,
    column: 1,
    afterReturn: false,
  };
  for (; known < index; known++) {
    position = countLines(pieces[known]!, position, pieces[known]!.end);
    pieces[known + 1]!.position = position;
  }
  return position;
}

export function positionOf(input: Input, offset: number): Position {
  if (offset <= input.origin) return { offset, line: 1, column: 1 };
  if (offset === input.pinned?.offset) return input.pinned;
  const index = findPiece(input, offset);
  const start = positionOfPiece(input, index);
  const { recent = start } = input;
  const from = recent.offset > start.offset && recent.offset <= offset ? recent : start;
  const { line, column } = (input.recent = countLines(input.pieces[index]!, from, offset));
  return { offset, line, column };
}
