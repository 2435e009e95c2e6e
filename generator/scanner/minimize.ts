// Hopcroft's minimisation, for a DFA with missing transitions.
// Afterwards every state can reach a token, no two states act alike, and states are numbered
// breadth first from the starts.

import { type Dfa, type DfaState, type DfaStateId, NO_STATE } from '../model/dfa.js';
import { Partition } from './partition.js';

/** A DFA with a start for each automaton in it, whether a mode's or not. */
export type Automata = Omit<Dfa, 'captures' | 'closers'>;

type Rows = readonly ArrayLike<DfaStateId>[];

/** All transitions, ordered by target: those into `s` run from `offsets[s]` to `offsets[s + 1]`. */
interface Incoming {
  readonly offsets: Int32Array;
  readonly sources: Int32Array;
  readonly classes: Int32Array;
}

export function minimize(dfa: Automata): Automata {
  const rows = dfa.states.map(({ next }) => next);
  const outcomes = dfa.states.map(({ accepts }) =>
    accepts.map(({ token, check }) => `${token} ${check}`).join(),
  );
  return quotient(dfa, groupAlike(rows, outcomes));
}

/**
 * Puts two states in one block if every text leads them to the same outcome. A state that leads
 * only to empty outcomes is in no block.
 */
export function groupAlike(rows: Rows, outcomes: readonly string[]): Partition {
  const incoming = findIncoming(rows);
  const partition = new Partition(rows.length, groupByOutcome(outcomes, incoming));
  refine(partition, incoming);
  return partition;
}

function findIncoming(states: Rows): Incoming {
  const offsets = new Int32Array(states.length + 1);
  for (const next of states) {
    for (let id = 0; id < next.length; id++) if (next[id] !== NO_STATE) offsets[next[id]!]!++;
  }
  // Each offset starts at the end of its stretch, and moves back as that is filled.
  for (let state = 1; state < offsets.length; state++) offsets[state]! += offsets[state - 1]!;
  const sources = new Int32Array(offsets[states.length]!);
  const classes = new Int32Array(sources.length);
  states.forEach((next, source) => {
    for (let id = 0; id < next.length; id++) {
      if (next[id] === NO_STATE) continue;
      const edge = --offsets[next[id]!]!;
      sources[edge] = source;
      classes[edge] = id;
    }
  });
  return { offsets, sources, classes };
}

function groupByOutcome(outcomes: readonly string[], { offsets, sources }: Incoming): number[][] {
  const live = new Set([...outcomes.keys()].filter((state) => outcomes[state] !== ''));
  const groups = new Map<string, DfaStateId[]>();
  for (const state of live) {
    for (let edge = offsets[state]!; edge < offsets[state + 1]!; edge++) live.add(sources[edge]!);
    const key = outcomes[state]!;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(state);
  }
  return [...groups.values()];
}

/**
 * Splits blocks until, on any class, all states of a block lead to the same block. Each block is a
 * splitter once. That is enough, and takes O(m log n), since a split's smaller half is the new one.
 */
function refine(partition: Partition, { offsets, sources, classes }: Incoming): void {
  for (let splitter = 0; splitter < partition.blockCount; splitter++) {
    const sourcesByClass = new Map<number, DfaStateId[]>();
    for (const state of partition.membersOf(splitter)) {
      for (let edge = offsets[state]!; edge < offsets[state + 1]!; edge++) {
        const found = sourcesByClass.get(classes[edge]!);
        if (found) found.push(sources[edge]!);
        else sourcesByClass.set(classes[edge]!, [sources[edge]!]);
      }
    }
    for (const states of sourcesByClass.values()) partition.separate(states);
  }
}

function quotient(dfa: Automata, partition: Partition): Automata {
  const numbers = new Int32Array(partition.blockCount).fill(NO_STATE);
  const representatives: DfaState[] = [];
  const renumber = (state: DfaStateId): DfaStateId => {
    const block = state === NO_STATE ? undefined : partition.blockOf(state);
    if (block === undefined) return NO_STATE;
    if (numbers[block] === NO_STATE) numbers[block] = representatives.push(dfa.states[state]!) - 1;
    return numbers[block]!;
  };

  const starts = dfa.starts.map(({ midLine, lineStart, afterWord }) => ({
    midLine: renumber(midLine),
    lineStart: renumber(lineStart),
    afterWord: renumber(afterWord),
  }));
  const states: DfaState[] = [];
  for (const state of representatives) {
    const next = new Int32Array(state.next);
    for (let id = 0; id < next.length; id++) next[id] = renumber(next[id]!);
    states.push({ ...state, next });
  }
  return { ...dfa, states, starts };
}
