// Builds one NFA for all branches.
//
// A branch's matches are divided into strands, by the first lazy repeat that they enter. A strand
// has states of its own, so a lazy one can stop at its first end and leave the others running.

import type { CharSet } from './char-set.js';
import type { Expression } from './expression.js';
import {
  type NfaState,
  NONE,
  OrderedThompson,
  SetTable,
  type Shared,
  Thompson,
} from './thompson.js';

/** A top-level alternative. */
export interface Branch {
  readonly expression: Expression;
  /** Build it as one strand, in which a fork's `next` is the way that JavaScript tries first. */
  readonly asJavaScript?: boolean;
}

export interface Strand<B extends Branch> {
  readonly branch: B;
  readonly start: number;
  /** Only its shortest match counts. */
  readonly lazy: boolean;
}

export interface Nfa<B extends Branch> {
  readonly states: readonly NfaState[];
  readonly strands: readonly Strand<B>[];
  /** No two are equal. */
  readonly sets: readonly CharSet[];
}

/** No fewer than the states that a branch takes. */
export function nfaSize({ size, lazyRepeats }: Expression): number {
  return (size + 1) * (2 * lazyRepeats + 1);
}

export function buildNfa<B extends Branch>(branches: readonly B[]): Nfa<B> {
  const states: NfaState[] = [];
  const strands: Strand<B>[] = [];
  const shared: Shared = { states, sets: new SetTable(), bodies: new Map() };

  for (const branch of branches) {
    if (branch.expression.lazyRepeats === 0 || branch.asJavaScript) {
      const Builder = branch.asJavaScript ? OrderedThompson : Thompson;
      const start = new Builder(states, shared, strands.length).build(branch.expression);
      strands.push({ branch, start, lazy: false });
      continue;
    }
    const whole: NfaState[] = [];
    const wholeStart = new Thompson(whole, shared, strands.length).build(branch.expression);
    // Copying the strand with no lazy repeat finds the others, and adds them to this set.
    const firstRepeats = new Set([NONE]);
    for (const first of firstRepeats) {
      const start = states.length;
      copyStrand(whole, wholeStart, first, firstRepeats, states, strands.length);
      strands.push({ branch, start, lazy: first !== NONE });
    }
  }
  return { states, strands, sets: shared.sets.sets };
}

/** Appends to `states` the paths through `whole` whose first lazy repeat is `first`. */
function copyStrand(
  whole: readonly NfaState[],
  start: number,
  first: number,
  firstRepeats: Set<number>,
  states: NfaState[],
  strand: number,
): void {
  const copies = new Map<number, number>();
  const unlinked: { copy: NfaState; entered: boolean }[] = [];

  const copyOf = (id: number, entered: boolean): number => {
    const state = whole[id];
    if (!state) return NONE;
    if (!entered && state.kind === 'accept' && first !== NONE) return NONE;
    if (!entered && state.kind === 'enter-lazy') {
      firstRepeats.add(state.label);
      return state.label === first ? copyOf(state.next, true) : NONE;
    }
    const key = 2 * id + Number(entered);
    if (!copies.has(key)) {
      const copy = { ...state, strand };
      copies.set(key, states.push(copy) - 1);
      unlinked.push({ copy, entered });
    }
    return copies.get(key)!;
  };

  // A strand starts at its first state, even if every path is cut off at once.
  const entry: NfaState = { kind: 'fork', label: NONE, next: start, other: NONE, strand };
  states.push(entry);
  unlinked.push({ copy: entry, entered: false });
  for (const { copy, entered } of unlinked) {
    copy.next = copyOf(copy.next, entered);
    copy.other = copyOf(copy.other, entered);
  }
}
