// Follows all paths through the NFA at once, a class of characters at a time.
//
// A path that has passed a look-ahead goes on under a condition on the text still to come. The
// condition's variables are `read` states in look-aheads' bodies: one is true if its body can be
// finished from there. So reading a character turns one condition into another.

import type { Alphabet, ClassId } from '../model/dfa.js';
import { divideAlphabet, type Division } from './alphabet.js';
import { ALWAYS, type Condition, Conditions, NEVER } from './conditions.js';
import { MAX_CHECKS, MAX_CONDITION_MOVES, MAX_SUBSET_STEPS, Overflow } from './limits.js';
import type { Branch, Nfa } from './nfa.js';
import { type NfaState, NONE } from './thompson.js';

/** NFA states, each followed by the condition under which it was reached. */
export type Threads = readonly number[] | Int32Array;

export interface Ending {
  readonly strand: number;
  readonly condition: Condition;
}

export class Walker<B extends Branch = Branch> {
  readonly nfa: Nfa<B>;
  readonly alphabet: Alphabet;
  readonly conditions = new Conditions();
  /** For each class, the first that no assertion tells from it when it is the character before. */
  readonly contexts: readonly ClassId[];
  private readonly classesBySet: Division['classesBySet'];
  private readonly classSets: ReadonlySet<ClassId>[] = [];
  /** For each NFA state, the last closure that reached it, and under what condition. */
  private readonly reachedBy: Int32Array;
  private readonly reachedIf: Int32Array;
  private readonly bodyConditions = new Map<number, Condition>();
  private readonly successors = new Map<number, Condition>();
  private readonly possible = new Map([
    [ALWAYS, true],
    [NEVER, false],
  ]);
  private closures = 0;
  private steps = 0;

  constructor(nfa: Nfa<B>) {
    const division = divideAlphabet(nfa.sets);
    if (!division) throw new Overflow('sets');
    this.nfa = nfa;
    this.alphabet = division.alphabet;
    this.classesBySet = division.classesBySet;
    this.reachedBy = new Int32Array(nfa.states.length);
    this.reachedIf = new Int32Array(nfa.states.length);

    const tested = [
      ...new Set(nfa.states.filter(({ kind }) => kind === 'behind').map(({ label }) => label)),
    ];
    const answers = Array.from({ length: this.alphabet.classCount }, (_, id) =>
      tested.map((set) => this.has(set, id)).join(),
    );
    this.contexts = answers.map((answer) => answers.indexOf(answer));
  }

  has(set: number, id: ClassId): boolean {
    return (this.classSets[set] ??= new Set(this.classesBySet[set])).has(id);
  }

  /** The `read` and `accept` states that `entries` lead to without reading, each once. */
  closure(entries: readonly number[], before: ClassId): Threads {
    const { reachedBy, reachedIf } = this;
    // A look-ahead starts a closure within this one, but over other states.
    const closure = ++this.closures;
    const threads: number[] = [];
    const pending = entries.slice();
    let visits = 0;
    for (; pending.length > 0; visits++) {
      let condition = pending.pop()!;
      const id = pending.pop()!;
      if (id === NONE || condition === NEVER) continue;
      const isNew = reachedBy[id] !== closure;
      if (!isNew) condition = this.conditions.or(reachedIf[id]!, condition);
      if (!isNew && condition === reachedIf[id]) continue;
      reachedBy[id] = closure;
      reachedIf[id] = condition;

      const state = this.nfa.states[id]!;
      if (state.kind === 'fork') pending.push(state.next, condition, state.other, condition);
      else if (state.kind !== 'read' && state.kind !== 'accept') {
        pending.push(state.next, this.pass(state, condition, before));
      } else if (isNew) threads.push(id, NEVER);
    }
    for (let i = 0; i < threads.length; i += 2) threads[i + 1] = reachedIf[threads[i]!]!;
    this.spend(visits);
    return threads;
  }

  /** Whether two closures hold the same threads. No other may have been taken since `latest`. */
  areEqual(latest: Threads, earlier: Threads): boolean {
    if (latest.length !== earlier.length) return false;
    const closure = this.reachedBy[latest[0]!];
    for (let i = 0; i < earlier.length; i += 2) {
      const id = earlier[i]!;
      if (this.reachedBy[id] !== closure || this.reachedIf[id] !== earlier[i + 1]) return false;
    }
    return true;
  }

  /** What a condition becomes on passing a state that reads nothing. */
  pass({ kind, label }: NfaState, condition: Condition, before: ClassId): Condition {
    switch (kind) {
      case 'behind':
        return this.has(label, before) ? condition : NEVER;
      case 'ahead':
        return this.conditions.and(condition, this.bodyCondition(label, before));
      case 'not-ahead':
        return this.conditions.unless(condition, this.bodyCondition(label, before));
      default:
        return condition;
    }
  }

  endings(threads: Threads): Ending[] {
    const endings: Ending[] = [];
    for (let i = 0; i < threads.length; i += 2) {
      const { kind, strand } = this.nfa.states[threads[i]!]!;
      if (kind === 'accept') endings.push({ strand, condition: threads[i + 1]! });
    }
    return endings;
  }

  /** For each class, where reading it leads. A lazy strand goes on only if it has not ended. */
  moves(threads: Threads): (readonly number[] | undefined)[] {
    const { states, strands } = this.nfa;
    const lazyEndings = new Map<number, Condition>();
    for (const { strand, condition } of this.endings(threads)) {
      if (strands[strand]!.lazy) lazyEndings.set(strand, condition);
    }

    const targetsByClass = new Array<number[] | undefined>(this.alphabet.classCount);
    for (let i = 0; i < threads.length; i += 2) {
      const { kind, label, next, strand } = states[threads[i]!]!;
      if (kind !== 'read') continue;
      const condition = this.conditions.unless(threads[i + 1]!, lazyEndings.get(strand) ?? NEVER);
      const classes = this.classesBySet[label]!;
      this.spend(classes.length);
      for (const id of classes) {
        const left = this.after(condition, id);
        if (left === NEVER) continue;
        // Most lists stay at one thread, and a first `push` would make room for many.
        if (targetsByClass[id]?.push(next, left) === undefined) targetsByClass[id] = [next, left];
      }
    }
    return targetsByClass;
  }

  /** What a condition asks of the rest of the text, once a character of it is read. */
  after(condition: Condition, id: ClassId): Condition {
    if (condition === ALWAYS || condition === NEVER) return condition;
    const key = condition * this.alphabet.classCount + id;
    let left = this.successors.get(key);
    if (left === undefined) {
      const { variable, ifTrue, ifFalse } = this.conditions.decisionOf(condition);
      const { label, next } = this.nfa.states[variable]!;
      if (this.successors.size > MAX_CONDITION_MOVES) throw this.overflowAt([condition]);
      left = this.after(ifFalse, id);
      if (this.has(label, id)) {
        left = this.conditions.ifThenElse(
          this.bodyCondition(next, id),
          this.after(ifTrue, id),
          left,
        );
      }
      this.successors.set(key, left);
    }
    return left;
  }

  /** Whether a condition holds where there is nothing left to read. */
  holdsAtEnd(condition: Condition): boolean {
    while (condition !== ALWAYS && condition !== NEVER) {
      condition = this.conditions.decisionOf(condition).ifFalse;
    }
    return condition === ALWAYS;
  }

  /** Whether any text meets a condition. */
  isPossible(condition: Condition): boolean {
    const known = this.possible.get(condition);
    if (known !== undefined) return known;
    const reached = new Set([condition]);
    for (const each of reached) {
      if (this.holdsAtEnd(each)) {
        this.possible.set(condition, true);
        return true;
      }
      for (let id = 0; id < this.alphabet.classCount; id++) reached.add(this.after(each, id));
      if (reached.size > MAX_CHECKS) throw this.overflowAt([...reached]);
    }
    for (const each of reached) this.possible.set(each, false);
    return false;
  }

  /** The error for too many conditions, which blames the look-aheads in these. */
  overflowAt(conditions: readonly Condition[]): Overflow {
    const members = conditions
      .filter((condition) => condition !== ALWAYS && condition !== NEVER)
      .map((condition) => Int32Array.of(this.conditions.decisionOf(condition).variable, condition));
    return new Overflow('look-aheads', members);
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_SUBSET_STEPS) throw new Overflow('steps');
  }

  /** The condition that a look-ahead's body can be finished from one of its states. */
  private bodyCondition(state: number, before: ClassId): Condition {
    const { conditions } = this;
    const key = state * this.alphabet.classCount + this.contexts[before]!;
    let any = this.bodyConditions.get(key);
    if (any === undefined) {
      any = NEVER;
      const threads = this.closure([state, ALWAYS], before);
      // Backwards, each variable tends to be the greatest so far, which is the cheapest to add.
      for (let i = threads.length - 2; i >= 0; i -= 2) {
        const id = threads[i]!;
        const rest = this.nfa.states[id]!.kind === 'accept' ? ALWAYS : conditions.variable(id);
        any = conditions.or(any, conditions.and(threads[i + 1]!, rest));
      }
      this.bodyConditions.set(key, any);
    }
    return any;
  }
}
