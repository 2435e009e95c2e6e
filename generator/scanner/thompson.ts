// Thompson's construction: the NFA states for one expression.
// A look-ahead's body has states of its own, which only its assertion refers to.

import type { CharSet } from './char-set.js';
import type { Expression, Repeat } from './expression.js';
import { MAX_NFA_STATES, Overflow } from './limits.js';

export interface NfaState {
  /**
   * A `read` takes one code point. An `enter-lazy` moves on freely, as a `fork` does both ways, and
   * an assertion if it holds. JavaScript lets no optional round of a repeat be empty, so its
   * strands mark the two ends of a round that could be.
   */
  readonly kind:
    | 'read'
    | 'fork'
    | 'enter-lazy'
    | 'behind'
    | 'ahead'
    | 'not-ahead'
    | 'enter-round'
    | 'leave-round'
    | 'accept';
  /**
   * For `read` and `behind`, an index into `Nfa.sets`. For a look-ahead, its body's first state.
   * For `enter-lazy`, which of the branch's lazy repeats.
   */
  readonly label: number;
  next: number;
  other: number;
  readonly strand: number;
}

/** Where a state has no label or no way on. */
export const NONE = -1;

/** Numbers sets by their contents. */
export class SetTable {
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
export interface Shared {
  readonly states: NfaState[];
  readonly sets: SetTable;
  /** The first state of each look-ahead's body. */
  readonly bodies: Map<Expression, number>;
}

/** Builds back to front: each part is given the state that follows it, and returns its first. */
export class Thompson {
  protected readonly states: NfaState[];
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

  protected add(kind: NfaState['kind'], label: number, next: number, other = NONE): number {
    return this.states.push({ kind, label, next, other, strand: this.strand }) - 1;
  }

  protected fork(next: number, other: number): number {
    return this.add('fork', NONE, next, other);
  }

  protected part(expression: Expression, next: number): number {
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

  protected repeat({ body, min, max }: Repeat, next: number): number {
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

/** Keeps JavaScript's order among the ways through a repeat. */
export class OrderedThompson extends Thompson {
  protected override repeat({ body, min, max, lazy }: Repeat, next: number): number {
    if (this.states.length > MAX_NFA_STATES) throw new Overflow('states');
    const round = (after: number): number =>
      body.matchesEmpty
        ? this.add('enter-round', NONE, this.part(body, this.add('leave-round', NONE, after)))
        : this.part(body, after);

    let start = next;
    for (let count = max === Infinity ? 1 : max - min; count > 0; count--) {
      const fork = this.fork(next, next);
      this.states[fork]![lazy ? 'other' : 'next'] = round(max === Infinity ? fork : start);
      start = fork;
    }
    for (let count = 0; count < min; count++) start = this.part(body, start);
    return start;
  }
}
