// Puts in order a set of moves that are meant to happen all at once.

import type { Instruction } from '../ir/ir.js';
import { NOWHERE } from './locations.js';

export interface Move {
  from: number;
  readonly to: number;
  readonly isReference: boolean;
}

/** The moves that put values in their places. Constants are left out, as they have no location. */
export function movesFor(values: Instruction[], placeOf: (index: number) => number): Move[] {
  const moves: Move[] = [];
  for (let i = 0; i < values.length; i++) {
    const { location: from, isReference } = values[i]!;
    const to = placeOf(i);
    if (from !== NOWHERE && from !== to) moves.push({ from, to, isReference });
  }
  return moves;
}

/** No two moves may have one destination. `spare` is a location that none of them mentions. */
export function sequenceMoves(moves: Move[], spare: number): Move[] {
  if (moves.length < 2) return moves;
  const waiting = new Map<number, Move>();
  const readers = new Map<number, number>();
  for (const move of moves) {
    waiting.set(move.to, move);
    readers.set(move.from, (readers.get(move.from) ?? 0) + 1);
  }

  const ordered: Move[] = [];
  /** Does the move into a location that nothing still reads, then those that this sets free. */
  function fill(location: number): void {
    for (let move = waiting.get(location); move !== undefined && !readers.get(move.to);) {
      ordered.push(move);
      waiting.delete(move.to);
      readers.set(move.from, readers.get(move.from)! - 1);
      move = waiting.get(move.from);
    }
  }

  for (const { to } of moves) fill(to);
  // Only cycles remain. Each is opened by setting one source aside.
  for (const move of waiting.values()) {
    const { from, isReference } = move;
    ordered.push({ from, to: spare, isReference });
    move.from = spare;
    readers.set(from, 0);
    fill(from);
  }
  return ordered;
}
