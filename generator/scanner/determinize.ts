// The subset construction. Afterwards there is one state for each set of NFA states that some text
// leads to. Nothing is merged yet, and no tie between tokens is settled.

import { type Alphabet, type ClassId, type Dfa, type DfaStateId, NO_STATE } from '../model/dfa.js';
import type { Grammar } from '../model/grammar.js';
import { divideAlphabet, type Division } from './alphabet.js';
import { LINE_TERMINATORS } from './char-set.js';
import { MAX_DFA_STATES, MAX_SUBSET_STEPS, MAX_TABLE_CELLS } from './limits.js';
import { type Nfa, NONE } from './nfa.js';
import type { TokenBranch } from './read-tokens.js';

export interface Subsets {
  readonly alphabet: Alphabet;
  readonly starts: Dfa['starts'];
  /** For each state, its `read` and `accept` NFA states. */
  readonly members: readonly Int32Array[];
  /** For each state, the next one by class. */
  readonly rows: readonly (readonly DfaStateId[])[];
}

/** Thrown on passing a limit. */
export class Overflow extends Error {
  readonly limit: 'sets' | 'states' | 'cells' | 'steps';
  /** The states found so far, which show the cause. */
  readonly members: Subsets['members'];

  constructor(limit: Overflow['limit'], members: Subsets['members']) {
    super(`too many ${limit}`);
    this.limit = limit;
    this.members = members;
  }
}

export function determinize(
  nfa: Nfa<TokenBranch>,
  { tokens, modes }: Pick<Grammar, 'tokens' | 'modes'>,
): Subsets {
  const division = divideAlphabet([...nfa.sets, LINE_TERMINATORS]);
  if (!division) throw new Overflow('sets', []);
  const builder = new SubsetBuilder(nfa, division);

  const entries = modes.map(() => ({ midLine: [] as number[], lineStart: [] as number[] }));
  for (const { branch, start } of nfa.strands) {
    for (const mode of tokens[branch.token]!.modes) {
      entries[mode]!.lineStart.push(start);
      if (!branch.atLineStart) entries[mode]!.midLine.push(start);
    }
  }
  const starts = entries.map(({ midLine, lineStart }) => ({
    midLine: builder.stateFor(midLine),
    lineStart: builder.stateFor(lineStart),
  }));

  // Building a row adds to `members`, and so to this loop.
  const rows: DfaStateId[][] = [];
  for (const members of builder.members) rows.push(builder.rowFor(members));
  return { alphabet: division.alphabet, starts, members: builder.members, rows };
}

/** Spreads a number's bits. Sums of these hash a set in any order, so no set needs sorting. */
export function scramble(value: number): number {
  const mixed = Math.imul(value + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >> 2;
}

class SubsetBuilder {
  readonly members: Int32Array[] = [];
  private readonly nfa: Nfa<TokenBranch>;
  private readonly classesBySet: Division['classesBySet'];
  private readonly classCount: number;
  private readonly lineTerminators: ReadonlySet<ClassId>;
  private readonly statesByHash = new Map<number, DfaStateId[]>();
  /** For each NFA state, the last closure that reached it. */
  private readonly reachedBy: Int32Array;
  private closures = 0;
  private steps = 0;

  constructor(nfa: Nfa<TokenBranch>, { alphabet, classesBySet }: Division) {
    this.nfa = nfa;
    this.classesBySet = classesBySet;
    this.classCount = alphabet.classCount;
    this.lineTerminators = new Set(classesBySet.at(-1));
    this.reachedBy = new Int32Array(nfa.states.length);
  }

  rowFor(members: Int32Array): DfaStateId[] {
    const targetsByClass = this.moves(members);
    const row = new Array<DfaStateId>(this.classCount).fill(NO_STATE);
    let previous: readonly number[] = [];
    let state = NO_STATE;
    for (let id = 0; id < row.length; id++) {
      const targets = targetsByClass[id];
      if (!targets) continue;
      // Runs of classes often act alike: think of the letters that leave a keyword for a name.
      if (targets.length !== previous.length || targets.some((to, i) => to !== previous[i])) {
        state = this.stateFor(targets);
        previous = targets;
      }
      row[id] = state;
    }
    return row;
  }

  /** The state for everything that `entries` lead to without reading. */
  stateFor(entries: readonly number[]): DfaStateId {
    const members = this.closure(entries);
    if (members.length === 0) return NO_STATE;

    const hash = members.reduce((sum, id) => (sum + scramble(id)) | 0, 0);
    const candidates = this.statesByHash.get(hash) ?? [];
    const known = candidates.find((state) => {
      const theirs = this.members[state]!;
      return (
        theirs.length === members.length &&
        theirs.every((id) => this.reachedBy[id] === this.closures)
      );
    });
    if (known !== undefined) return known;

    const state = this.members.push(new Int32Array(members)) - 1;
    this.statesByHash.set(hash, [...candidates, state]);
    if (this.members.length > MAX_DFA_STATES) throw new Overflow('states', this.members);
    if (this.members.length * this.classCount > MAX_TABLE_CELLS) {
      throw new Overflow('cells', this.members);
    }
    return state;
  }

  /** For each class, the NFA states that reading it leads to. */
  private moves(members: Int32Array): (number[] | undefined)[] {
    const { states, strands } = this.nfa;
    const endedStrands = new Set<number>();
    for (const id of members) {
      const { kind, strand } = states[id]!;
      if (kind === 'accept' && strands[strand]!.lazy) endedStrands.add(strand);
    }

    const targetsByClass = new Array<number[] | undefined>(this.classCount);
    for (const id of members) {
      const { kind, label, next, strand } = states[id]!;
      if (kind !== 'read') continue;
      let classes = this.classesBySet[label]!;
      this.spend(classes.length);
      if (endedStrands.has(strand)) {
        // With `$`, the strand has ended only if a line terminator comes next.
        if (!strands[strand]!.branch.atLineEnd) continue;
        classes = classes.filter((classId) => !this.lineTerminators.has(classId));
      }
      for (const classId of classes) {
        // Most lists stay at one entry, and a first `push` would make room for seventeen.
        if (targetsByClass[classId]?.push(next) === undefined) targetsByClass[classId] = [next];
      }
    }
    return targetsByClass;
  }

  private closure(entries: readonly number[]): number[] {
    const { reachedBy } = this;
    const closure = ++this.closures;
    const members: number[] = [];
    const pending = entries.slice();
    let visits = 0;
    for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
      visits++;
      if (id === NONE || reachedBy[id] === closure) continue;
      reachedBy[id] = closure;
      const { kind, next, other } = this.nfa.states[id]!;
      if (kind === 'read' || kind === 'accept') members.push(id);
      else pending.push(next, other);
    }
    this.spend(visits);
    return members;
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_SUBSET_STEPS) throw new Overflow('steps', this.members);
  }
}
