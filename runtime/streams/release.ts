// Frees the input that a reader has passed, and keeps the positions that may still be asked for.

import { findPiece, newInput, type Piece } from '../input/pieces.js';
import { positionOf, positionOfPiece } from '../input/positions.js';
import type { OpenMode } from '../scanning/modes.js';
import type { Reader } from '../scanning/reader.js';
import type { Position } from '../types.js';

/** What a piece weighs besides its text, in characters. */
const PIECE_WEIGHT = 200;

/** The pieces that went last, for placing any node in them. */
export class RecentText {
  private pieces: Piece[] = [];
  private weight = 0;

  /** Keeps between `room` and twice as much. */
  add(pieces: readonly Piece[], room: number): void {
    // A rollback may have left some of the text to come.
    while (this.pieces.length > 0 && this.pieces.at(-1)!.end > pieces[0]!.start) this.pieces.pop();
    for (const piece of pieces)
      this.weight += this.pieces[this.pieces.push(piece) - 1]!.text.length + PIECE_WEIGHT;
    if (this.weight <= 2 * room) return;
    let first = this.pieces.length;
    for (this.weight = 0; first > 0 && this.weight < room;)
      this.weight += this.pieces[--first]!.text.length + PIECE_WEIGHT;
    this.pieces = this.pieces.slice(first);
  }

  positionOf(offset: number): Position | undefined {
    const input = { ...newInput(), pieces: this.pieces };
    const piece = this.pieces[findPiece(input, offset)];
    return piece && piece.start <= offset && offset <= piece.end
      ? positionOf(input, offset)
      : undefined;
  }
}

/** The last of some ascending positions that is not after an offset. */
function lastUpTo(positions: readonly Position[], offset: number): Position {
  let low = -1;
  for (let high = positions.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (positions[middle]!.offset <= offset) low = middle;
    else high = middle - 1;
  }
  return positions[low] ?? { offset: 0, line: 1, column: 1 };
}

/** Frees the input before the cursor and `offset`, and returns it. `pins` keep their positions. */
export function releaseInput(
  reader: Reader,
  offset: number,
  pins: () => number[],
  recent?: RecentText,
): Piece[] {
  const { input, cursor, parts } = reader;
  // The character before stays, since `^` looks at it.
  const count = findPiece(input, Math.min(offset, parts.looksBackTo?.(cursor) ?? cursor.end) - 1);
  if (count === 0) return [];
  const unplaced: OpenMode[] = [];
  for (let open = cursor.modes as OpenMode | undefined; open && !open.position; open = open.below)
    unplaced.push(open);
  for (const open of unplaced.reverse()) open.position = positionOf(input, open.start);
  const kept = positionOfPiece(input, count).offset;
  const gone = pins().filter((pin) => pin >= 0 && pin < kept);
  input.recall = recalling(
    gone.sort((a, b) => a - b).map((pin) => positionOf(input, pin)),
    recent,
  );
  return input.pieces.splice(0, count);
}

function recalling(
  pinned: readonly Position[],
  recent: RecentText | undefined,
): (offset: number) => Position {
  return (offset) => {
    const position = lastUpTo(pinned, offset);
    return position.offset === offset ? position : (recent?.positionOf(offset) ?? position);
  };
}
