// Writes, one after another, a set of moves that are meant to happen all at once.

import type { Instruction } from '../ir/ir.js';
import { NOWHERE } from '../registers/locations.js';
import type { Writer } from './writer.js';

export interface Move {
  from: number;
  readonly to: number;
  readonly isReference: boolean;
}

interface SingleMoves {
  /** A register that is never allocated, and that `move` does not overwrite. */
  readonly spare: number;
  move(out: Writer, from: number, to: number, isWide: boolean): void;
  setConstant(out: Writer, constant: Instruction, to: number): void;
}

interface ParallelMoves {
  moveAll(out: Writer, moves: Move[]): void;
  /** Puts each value in its place. */
  loadAll(out: Writer, values: Instruction[], placeOf: (index: number) => number): void;
}

export function parallelMoves({ spare, move, setConstant }: SingleMoves): ParallelMoves {
  function moveAll(out: Writer, moves: Move[]): void {
    for (const { from, to, isReference } of sequenceMoves(moves, spare)) {
      move(out, from, to, isReference);
    }
  }
  return {
    moveAll,
    loadAll(out, values, placeOf) {
      moveAll(out, movesFor(values, placeOf));
      for (let i = 0; i < values.length; i++) {
        if (values[i]!.op === 'constant') setConstant(out, values[i]!, placeOf(i));
      }
    },
  };
}

/** The moves that put values in their places. Constants are left out, as they have no location. */
function movesFor(values: Instruction[], placeOf: (index: number) => number): Move[] {
  const moves: Move[] = [];
  for (let i = 0; i < values.length; i++) {
    const { location: from, isReference } = values[i]!;
    const to = placeOf(i);
    if (from !== NOWHERE && from !== to) moves.push({ from, to, isReference });
  }
  return moves;
}

/** No two moves may have one destination. `spare` is a location that none of them mentions. */
function sequenceMoves(moves: Move[], spare: number): Move[] {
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
