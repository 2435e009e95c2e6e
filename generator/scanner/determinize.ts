// The subset construction. Afterwards there is one state for each set of threads that some text
// leads to. Nothing is merged yet, and no tie between tokens is settled.

import { type ClassId, type DfaStateId, NO_STATE, type Start } from '../model/dfa.js';
import { classOf } from './alphabet.js';
import { ALWAYS } from './conditions.js';
import { MAX_DFA_STATES, MAX_TABLE_CELLS, Overflow } from './limits.js';
import type { TokenBranch } from './read-tokens.js';
import type { Threads, Walker } from './walker.js';

export interface Subsets {
  /** For each automaton. */
  readonly starts: readonly Start[];
  /** For each state. */
  readonly subsets: readonly Threads[];
  /** For each state, the next one by class. */
  readonly rows: readonly (readonly DfaStateId[])[];
}

/** A character that may stand before each kind of start. */
export const BEFORE_START = { midLine: 0x20, lineStart: 0x0a, afterWord: 0x61 };

export function determinize(walker: Walker<TokenBranch>, automatonCount: number): Subsets {
  const entries = Array.from({ length: automatonCount }, (): number[] => []);
  for (const { branch, start } of walker.nfa.strands) {
    for (const automaton of branch.automata) entries[automaton]!.push(start, ALWAYS);
  }

  const builder = new SubsetBuilder(walker);
  const { subsets } = builder;
  try {
    const starts = entries.map((threads) => builder.startFor(threads));
    // Building a row adds to `subsets`, and so to this loop.
    const rows: DfaStateId[][] = [];
    for (const threads of subsets) rows.push(builder.rowFor(threads));
    return { starts, subsets, rows };
  } catch (error) {
    if (error instanceof Overflow && error.members.length === 0) error.members = subsets;
    throw error;
  }
}

/** Spreads a thread's bits. Sums of these hash a set in any order, so no set needs sorting. */
export function scramble(state: number, condition: number): number {
  const mixed = Math.imul(state + 1, 0x9e3779b1) + condition;
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >> 2;
}

class SubsetBuilder {
  readonly subsets: Int32Array[] = [];
  private readonly walker: Walker;
  private readonly statesByHash = new Map<number, DfaStateId[]>();

  constructor(walker: Walker) {
    this.walker = walker;
  }

  startFor(entries: readonly number[]): Start {
    const { alphabet, contexts } = this.walker;
    const known: DfaStateId[] = [];
    const after = (codePoint: number): DfaStateId => {
      const context = contexts[classOf(alphabet, codePoint)]!;
      return (known[context] ??= this.stateFor(entries, context));
    };
    return {
      midLine: after(BEFORE_START.midLine),
      lineStart: after(BEFORE_START.lineStart),
      afterWord: after(BEFORE_START.afterWord),
    };
  }

  rowFor(threads: Threads): DfaStateId[] {
    const { contexts } = this.walker;
    const targetsByClass = this.walker.moves(threads);
    const row = new Array<DfaStateId>(targetsByClass.length).fill(NO_STATE);
    let previous: ClassId | undefined;
    for (let id = 0; id < row.length; id++) {
      const targets = targetsByClass[id];
      if (!targets) continue;
      // Runs of classes often act alike: think of the letters that leave a keyword for a name.
      row[id] =
        previous !== undefined &&
        contexts[previous] === contexts[id] &&
        areSame(targetsByClass[previous]!, targets)
          ? row[previous]!
          : this.stateFor(targets, id);
      previous = id;
    }
    return row;
  }

  /** The state for everything that `entries` lead to without reading. */
  private stateFor(entries: readonly number[], before: ClassId): DfaStateId {
    const { subsets, walker } = this;
    const threads = walker.closure(entries, before);
    if (threads.length === 0) return NO_STATE;

    let hash = 0;
    for (let i = 0; i < threads.length; i += 2)
      hash = (hash + scramble(threads[i]!, threads[i + 1]!)) | 0;
    const candidates = this.statesByHash.get(hash) ?? [];
    const known = candidates.find((state) => walker.areEqual(threads, subsets[state]!));
    if (known !== undefined) return known;

    const state = subsets.push(new Int32Array(threads)) - 1;
    this.statesByHash.set(hash, [...candidates, state]);
    if (subsets.length > MAX_DFA_STATES) throw new Overflow('states');
    if (subsets.length * walker.alphabet.classCount > MAX_TABLE_CELLS) throw new Overflow('cells');
    return state;
  }
}

function areSame(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((value, i) => value === b[i]);
}
