// What has been read in vain or ahead is remembered at intervals, which keeps scanning linear.

import { MAX_REREAD } from '../format.js';
import type { Reader, Scan } from './reader.js';

/** Facts about the DFA being in a state at an offset. */
export type Notes<Fact> = Map<number, Map<number, Fact>>;

/** Why going on from some state and offset finds no token. */
export interface DeadEnd {
  /** It holds only while the parser can take none of these. */
  refused: readonly number[];
  /** The state in which the input ran out, or -1. */
  abandoned: number;
}

export interface Memo {
  readonly deadEnds: Notes<DeadEnd>;
  readonly verdicts: Notes<boolean>;
  /** A token in progress, and the offsets and states that it has passed since its last match. */
  scan: Scan | undefined;
  trail: [at: number, state: number][];
  /** The dead end that stopped it. */
  met: DeadEnd | undefined;
  /** By look-ahead, where it waits for input: from which offset, and how far it has come. */
  readonly unsettled: Map<
    number,
    { from: number; passed: [number, number][]; at: number; state: number }
  >;
}

export function memoOf(reader: Reader): Memo {
  return (reader.memo ??= {
    deadEnds: new Map(),
    verdicts: new Map(),
    scan: undefined,
    trail: [],
    met: undefined,
    unsettled: new Map(),
  } satisfies Memo) as Memo;
}

/** Whether notes are kept at this offset. Of any four in a row, one begins a character. */
export function isNoted(at: number): boolean {
  return at % MAX_REREAD < 4;
}

export function note<Fact>(
  reader: Reader,
  notes: Notes<Fact>,
  places: readonly [number, number][],
  fact: Fact,
): void {
  // Notes behind the cursor are of no more use. They were mostly made in order.
  for (const at of notes.keys()) {
    if (at >= reader.cursor.end) break;
    notes.delete(at);
  }
  for (const [at, state] of places) {
    if (!notes.has(at)) notes.set(at, new Map());
    notes.get(at)!.set(state, fact);
  }
}
