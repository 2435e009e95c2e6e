// Runs a pattern as the scanner does and as JavaScript does, side by side, on all texts at once.

import type { ClassId } from '../../model/dfa.js';
import { classOf } from '../alphabet.js';
import { ALWAYS, type Condition, NEVER } from '../conditions.js';
import { BEFORE_START } from '../determinize.js';
import { choice, type Expression } from '../expression.js';
import { MAX_COMPARED_STATES, Overflow } from '../limits.js';
import { buildNfa } from '../nfa.js';
import { type Threads, Walker } from '../walker.js';
import { orderedClosure } from './backtracker.js';

/** A text, and how many of its characters each side takes. */
export interface Difference {
  readonly classes: readonly ClassId[];
  readonly ours: number;
  readonly theirs: number;
}

type Side = 'ours' | 'theirs';

interface Pair {
  readonly ours: Threads;
  readonly theirs: Threads;
  /** When the side that is watched has an earlier last match so far than the other. */
  readonly behind: Condition;
  readonly from: { readonly pair: Pair; readonly by: ClassId } | undefined;
}

export class Comparison {
  readonly walker: Walker;
  private readonly ourEntries: number[];
  private readonly theirEntries: number[];

  /** The scanner reads `branches`, and JavaScript `theirs`. */
  constructor(branches: readonly Expression[], theirs = choice(branches)) {
    const nfa = buildNfa([
      { expression: theirs, asJavaScript: true },
      ...branches.map((expression) => ({ expression })),
    ]);
    this.walker = new Walker(nfa);
    this.ourEntries = nfa.strands.flatMap(({ start }) => [start, ALWAYS]);
    this.theirEntries = this.ourEntries.splice(0, 2);
  }

  /** A shortest text of which one side takes less than the other. */
  findShortfall(side: Side): Difference | undefined {
    const { walker } = this;
    const { conditions } = walker;
    const pairs = new Map<string, Pair>();
    const add = (
      ourEntries: readonly number[],
      theirEntries: Threads,
      before: ClassId,
      from?: Pair,
    ): void => {
      const ours = walker.closure(ourEntries, before);
      const theirs = orderedClosure(walker, theirEntries, before);
      const earlier = from ? walker.after(from.behind, before) : NEVER;
      const [watched, other] = side === 'ours' ? [ours, theirs] : [theirs, ours];
      const behind = conditions.unless(
        conditions.or(earlier, this.endsIf(other)),
        this.endsIf(watched),
      );
      const key = `${ours.join()} ${theirs.join()} ${behind}`;
      if (pairs.has(key) || (other.length === 0 && behind === NEVER)) return;
      pairs.set(key, { ours, theirs, behind, from: from && { pair: from, by: before } });
      if (pairs.size > MAX_COMPARED_STATES) throw new Overflow('states');
    };

    for (const codePoint of [
      BEFORE_START.lineStart,
      BEFORE_START.midLine,
      BEFORE_START.afterWord,
    ]) {
      add(this.ourEntries, this.theirEntries, classOf(walker.alphabet, codePoint));
    }
    for (const pair of pairs.values()) {
      if (walker.holdsAtEnd(pair.behind)) return this.differenceAt(pair);
      const [ours, theirs] = [walker.moves(pair.ours), walker.moves(pair.theirs)];
      for (let id = 0; id < ours.length; id++) add(ours[id] ?? [], theirs[id] ?? [], id, pair);
    }
    return undefined;
  }

  /** A DFA whose longest match is JavaScript's match, for a pattern with no assertions. */
  theirAutomaton(): { rows: number[][]; accepting: boolean[] } {
    const { walker } = this;
    const states: Threads[] = [];
    const numbers = new Map<string, number>();
    const stateFor = (entries: Threads): number => {
      const threads = orderedClosure(walker, entries, 0);
      const key = threads.join();
      if (!numbers.has(key)) numbers.set(key, states.push(threads) - 1);
      if (states.length > MAX_COMPARED_STATES) throw new Overflow('states');
      return numbers.get(key)!;
    };
    stateFor(this.theirEntries);
    const rows: number[][] = [];
    for (const threads of states)
      rows.push(Array.from(walker.moves(threads), (to) => stateFor(to ?? [])));
    return { rows, accepting: states.map((threads) => this.endsIf(threads) === ALWAYS) };
  }

  private endsIf(threads: Threads): Condition {
    const { walker } = this;
    return walker
      .endings(threads)
      .reduce((any, { condition }) => walker.conditions.or(any, condition), NEVER);
  }

  private differenceAt(last: Pair): Difference {
    const { walker } = this;
    const [path, classes] = [[last], [] as ClassId[]];
    for (let { from } = last; from; from = from.pair.from) {
      path.unshift(from.pair);
      classes.unshift(from.by);
    }
    const lastEnd = (side: Side): number =>
      path.findLastIndex((pair, at) =>
        walker.holdsAtEnd(
          classes.slice(at).reduce((left, id) => walker.after(left, id), this.endsIf(pair[side])),
        ),
      );
    return { classes, ours: lastEnd('ours'), theirs: lastEnd('theirs') };
  }
}
