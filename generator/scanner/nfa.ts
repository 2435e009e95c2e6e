// Thompson's construction, with additions for assertions and lazy repeats.
//
// A branch's matches are divided into strands, by the first lazy repeat that they enter. A strand
// has states of its own, so a lazy one can stop at its first end and leave the others running.
// A look-ahead's body has states of its own too, which only its assertion refers to.

import type { CharSet } from './char-set.js';
import type { Expression, Repeat } from './expression.js';

/** A top-level alternative. */
export interface Branch {
  readonly expression: Expression;
}

export interface Strand<B extends Branch> {
  readonly branch: B;
  readonly start: number;
  /** Only its shortest match counts. */
  readonly lazy: boolean;
}

export interface NfaState {
  /**
   * A `read` takes one code point. An `enter-lazy` moves on freely, as a `fork` does both ways, and
   * an assertion if it holds.
   */
  readonly kind: 'read' | 'fork' | 'enter-lazy' | 'behind' | 'ahead' | 'not-ahead' | 'accept';
  /**
   * For `read` and `behind`, an index into `Nfa.sets`. For a look-ahead, its body's first state.
   * For `enter-lazy`, which of the branch's lazy repeats.
   */
  readonly label: number;
  next: number;
  other: number;
  readonly strand: number;
}

export interface Nfa<B extends Branch> {
  readonly states: readonly NfaState[];
  readonly strands: readonly Strand<B>[];
  /** No two are equal. */
  readonly sets: readonly CharSet[];
}

/** Where a state has no label or no way on. */
export const NONE = -1;

/** No fewer than the states that a branch takes. */
export function nfaSize({ size, lazyRepeats }: Expression): number {
  return (size + 1) * (2 * lazyRepeats + 1);
}

export function buildNfa<B extends Branch>(branches: readonly B[]): Nfa<B> {
  const states: NfaState[] = [];
  const strands: Strand<B>[] = [];
  const shared: Shared = { states, sets: new SetTable(), bodies: new Map() };

  for (const branch of branches) {
    if (branch.expression.lazyRepeats === 0) {
      const start = new Thompson(states, shared, strands.length).build(branch.expression);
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

/** Numbers sets by their contents. */
class SetTable {
  readonly sets: CharSet[] = [];
  private readonly byContents = new Map<string, number>();
  /** Saves spelling out `\p{L}` for each copy in `\p{L}{1000}`. */
  private readonly byIdentity = new Map<CharSet, number>();

  indexOf(set: CharSet): number {
    let index = this.byIdentity.get(set);
    if (index === undefined) {
      const key = set.join();
      index = this.byContents.get(key) ?? this.sets.push(set) - 1;
      this.byContents.set(key, index);
      this.byIdentity.set(set, index);
    }
    return index;
  }
}

/** What all branches add to. */
interface Shared {
  readonly states: NfaState[];
  readonly sets: SetTable;
  /** The first state of each look-ahead's body. */
  readonly bodies: Map<Expression, number>;
}

/** Builds back to front: each part is given the state that follows it, and returns its first. */
class Thompson {
  private readonly states: NfaState[];
  private readonly shared: Shared;
  private readonly strand: number;
  private lazyRepeats = 0;

  constructor(states: NfaState[], shared: Shared, strand: number) {
    this.states = states;
    this.shared = shared;
    this.strand = strand;
  }

  build(expression: Expression): number {
    return this.part(expression, this.add('accept', NONE, NONE));
  }

  private add(kind: NfaState['kind'], label: number, next: number, other = NONE): number {
    return this.states.push({ kind, label, next, other, strand: this.strand }) - 1;
  }

  private fork(next: number, other: number): number {
    return this.add('fork', NONE, next, other);
  }

  private part(expression: Expression, next: number): number {
    switch (expression.kind) {
      case 'set':
        return this.add('read', this.shared.sets.indexOf(expression.set), next);
      case 'behind':
        return this.add('behind', this.shared.sets.indexOf(expression.set), next);
      case 'ahead':
      case 'not-ahead':
        return this.add(expression.kind, this.body(expression.body), next);
      case 'sequence':
        return expression.parts.reduceRight((after, part) => this.part(part, after), next);
      case 'choice':
        return expression.parts
          .map((part) => this.part(part, next))
          .reduce((a, b) => this.fork(a, b));
      case 'repeat': {
        const start = this.repeat(expression, next);
        return expression.lazy ? this.add('enter-lazy', this.lazyRepeats++, start) : start;
      }
    }
  }

  private body(expression: Expression): number {
    const { states, bodies } = this.shared;
    if (!bodies.has(expression)) {
      bodies.set(expression, new Thompson(states, this.shared, this.strand).build(expression));
    }
    return bodies.get(expression)!;
  }

  private repeat({ body, min, max }: Repeat, next: number): number {
    const lazyRepeatsBefore = this.lazyRepeats;
    const copy = (after: number): number => {
      // A lazy repeat in the body has the same number in every copy.
      this.lazyRepeats = lazyRepeatsBefore;
      return this.part(body, after);
    };

    let start = next;
    let required = min;
    if (max === Infinity) {
      const loop = this.fork(NONE, next);
      const looped = copy(loop);
      this.states[loop]!.next = looped;
      start = min === 0 ? loop : looped;
      required--;
    } else {
      // As `(x(x)?)?`, not `x?x?`, so that each copy leads to just two states.
      for (let count = min; count < max; count++) start = this.fork(copy(start), next);
    }
    for (; required > 0; required--) start = copy(start);
    return start;
  }
}
