// Finds tokens that take one parser, or two at once, to the end of the input. Two parsers that
// part at a conflict and both get there prove the grammar ambiguous: this is the product parser of
// Isradisaikul and Myers (2015), run on tokens and on the resolved table, so precedence holds in
// both trees.

import { ACCEPT_RULE, END_TOKEN, type TokenId } from '../../model/grammar.js';
import { MAX_COST } from './costs.js';
import { Queue } from './queue.js';
import { movesOf, type Move, type Run, type Simulator, type Stack } from './simulator.js';

/** Parsers that have read the same tokens. */
interface Party {
  readonly runs: readonly Run[];
  readonly cost: number;
}

/** Counting what is left double makes the search press on, since any answer will do. */
const HASTE = 2;

export class SuffixSearch {
  private readonly simulator: Simulator;
  private readonly costsToEnd = new Map<Stack, number>();

  constructor(simulator: Simulator) {
    this.simulator = simulator;
  }

  /** Each parser starts as any one of its runs, having just shifted `token`. Gives each one's moves. */
  find(starts: readonly (readonly Run[])[], token: TokenId): Move[][] | undefined {
    const { simulator } = this;
    const { table } = simulator;
    const seen = new Set<string>();
    const queue = new Queue<Party>();

    const offer = (choices: readonly (readonly Run[])[], cost: number): void => {
      for (const runs of combinations(choices.map((each) => each.map((run) => this.hurry(run))))) {
        if (!simulator.spend(3)) return;
        const key = runs.map(({ stack }) => stack.id).join();
        if (seen.has(key)) continue;
        seen.add(key);
        const left = runs.reduce((sum, run) => sum + this.costToEnd(run.stack), 0) / runs.length;
        if (cost + left <= MAX_COST) queue.add({ runs, cost }, cost + HASTE * left);
      }
    };
    offer(starts, table.costs.ofToken(token));

    for (const { runs, cost } of queue.drain()) {
      const { stack } = runs[0]!;
      const last = table.symbolInto(stack.state);
      if (last.kind === 'token' && last.token === END_TOKEN) {
        return runs.map(({ trail }) => movesOf(trail).reverse());
      }
      for (const next of table.tokensIn(stack.state)) {
        if (!simulator.spend(1)) return undefined;
        const choices = runs.map((run) => simulator.read(run, next).shifted);
        offer(choices, cost + table.costs.ofToken(next));
      }
    }
    return undefined;
  }

  /** Makes the reductions that need no look-ahead, so that a list of keywords leads to one stack. */
  private hurry(start: Run): Run {
    const { grammar, states } = this.simulator.table;
    for (let run = start; ;) {
      const { kernel } = states[run.stack.state]!;
      const { production, dot } = kernel[0]!;
      const { rule, uses } = grammar.productions[production]!;
      const isForced = kernel.length === 1 && dot === uses.length;
      if (!isForced || rule === ACCEPT_RULE) return run;
      run = this.simulator.reduce(run, production);
    }
  }

  /**
   * Of the shortest input that finishes every item under way, whatever precedence says.
   * Infinite if the steps run out.
   */
  costToEnd(start: Stack): number {
    const { simulator, costsToEnd } = this;
    const { grammar, states, costs } = simulator.table;
    const known = costsToEnd.get(start);
    if (known !== undefined) return known;

    // An item with one symbol read only replaces the top state, and so may come round again.
    // Those are searched here; the others leave a lower stack, which ends the recursion.
    let best = Infinity;
    const sameDepth = new Queue<[Stack, number]>();
    const seen = new Set<Stack>();
    sameDepth.add([start, 0], 0);
    for (const [stack, spent] of sameDepth.drain()) {
      if (spent >= best) break;
      if (seen.has(stack)) continue;
      seen.add(stack);
      for (const item of states[stack.state]!.kernel) {
        const cost = spent + costs.ofRest(item);
        const { rule } = grammar.productions[item.production]!;
        if (rule === ACCEPT_RULE) best = Math.min(best, cost);
        if (cost >= best) continue;
        const next = simulator.replace(stack, item.dot, rule);
        if (item.dot === 1) sameDepth.add([next, cost], cost);
        else best = Math.min(best, cost + this.costToEnd(next));
        if (!simulator.spend(1)) return Infinity;
      }
    }
    costsToEnd.set(start, best);
    return best;
  }
}

/** Every way to take one value from each list. */
function* combinations<Value>(lists: readonly (readonly Value[])[]): Generator<Value[]> {
  const [first, ...others] = lists;
  if (!first) yield [];
  else for (const value of first) for (const rest of combinations(others)) yield [value, ...rest];
}
