// Lines and columns, which are counted only when someone asks.

import type { Position } from '../types.js';
import { findPiece, indexAt, type Input, type LinePosition, type Piece } from './pieces.js';

/** The index after each line end. An LF just after a CR ends no line. */
function findLines(text: string, afterReturn: boolean): number[] {
  const lines: number[] = [];
  for (let i = 0; (i = text.indexOf('\n', i) + 1) > 0;) {
    if (!(i === 1 ? afterReturn : text.charCodeAt(i - 2) === 13)) lines.push(i);
  }
  const { length } = lines;
  for (let i = 0; (i = text.indexOf('\r', i) + 1) > 0;) lines.push(i);
  return length > 0 && length < lines.length ? lines.sort((a, b) => a - b) : lines;
}

function positionIn(piece: Piece, first: LinePosition, offset: number): Position {
  const { text } = piece;
  const lines = (piece.lines ??= findLines(text, first.afterReturn));
  const index = indexAt(piece, offset);
  let count = 0;
  for (let high = lines.length; count < high;) {
    const middle = (count + high) >> 1;
    if (lines[middle]! <= index) count = middle + 1;
    else high = middle;
  }
  let lineStart = count > 0 ? lines[count - 1]! : 1 - first.column;
  if (index > lineStart && lineStart >= 0 && text.charCodeAt(lineStart) === 10) lineStart++;
  return { offset, line: first.line + count, column: index - lineStart + 1 };
}

export function positionOfPiece({ pieces, origin }: Input, index: number): LinePosition {
  let known = index;
  while (known > 0 && pieces[known]!.position === undefined) known--;
  let position = (pieces[known]!.position ??= {
    offset: origin,
    line: 1,
    column: 1,
    afterReturn: false,
  });
  for (; known < index; known++) {
    const piece = pieces[known]!;
    const { offset, line, column } = positionIn(piece, position, piece.end);
    position = pieces[known + 1]!.position = {
      offset,
      line,
      column,
      afterReturn: piece.text.endsWith('\r'),
    };
  }
  return position;
}

export function positionOf(input: Input, offset: number): Position {
  if (offset <= input.origin) return { offset, line: 1, column: 1 };
  const index = findPiece(input, offset);
  const piece = input.pieces[index]!;
  if (offset < piece.start) return input.recall!(offset);
  return positionIn(piece, piece.position ?? positionOfPiece(input, index), offset);
}
