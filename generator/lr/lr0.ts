// Builds the LR(0) automaton. Afterwards every distinct kernel has one state, numbered breadth first
// with transitions in symbol order.

import type { StateId } from '../model/automaton.js';
import type { ProductionId } from '../model/grammar.js';
import { NO_SYMBOL, type Bnf, type ItemId } from './bnf.js';
import type { Budget } from './limits.js';

export interface Lr0State {
  /** Ascending. */
  readonly kernel: readonly ItemId[];
  /** Ascending: the symbols that have a transition, so shifts come before gotos. */
  readonly symbols: Int32Array;
  /** Where each of `symbols` leads. */
  readonly targets: Int32Array;
  readonly shiftCount: number;
  /** Ascending: the productions that are complete here. */
  readonly reductions: readonly ProductionId[];
}

export function buildLr0(bnf: Bnf, budget: Budget): Lr0State[] {
  const { tokenCount, productionsOf, firstItem, productionOf, nextSymbol } = bnf;
  const kernels = new Kernels(bnf, budget);
  const states: Lr0State[] = [];
  // Scratch space by symbol, shared by all states: the kernel that the symbol leads to.
  const moved = Array.from(bnf.nullable, (): ItemId[] => []);
  const movedCount = new Int32Array(moved.length);
  // No item is in a closure twice, and no symbol is seen twice.
  const closure = new Int32Array(nextSymbol.length);
  const seen = new Int32Array(moved.length);

  function expand(kernel: readonly ItemId[]): Lr0State {
    const reductions: ProductionId[] = [];
    let itemCount = kernel.length;
    let seenCount = 0;
    closure.set(kernel);
    for (let i = 0; i < itemCount; i++) {
      const item = closure[i]!;
      const symbol = nextSymbol[item]!;
      if (symbol === NO_SYMBOL) {
        reductions.push(productionOf[item]!);
        continue;
      }
      const place = movedCount[symbol]!++;
      moved[symbol]![place] = item + 1;
      if (place > 0) continue;
      seen[seenCount++] = symbol;
      if (symbol < tokenCount) continue;
      for (const production of productionsOf[symbol - tokenCount]!) {
        closure[itemCount++] = firstItem[production]!;
      }
    }
    budget.charge(itemCount);

    const symbols = seen.slice(0, seenCount).sort();
    const targets = new Int32Array(symbols.length);
    let shiftCount = 0;
    for (let i = 0; i < symbols.length; i++) {
      const symbol = symbols[i]!;
      targets[i] = kernels.stateOf(moved[symbol]!, movedCount[symbol]!);
      movedCount[symbol] = 0;
      if (symbol < tokenCount) shiftCount++;
    }
    return { kernel, symbols, targets, shiftCount, reductions: reductions.sort(ascending) };
  }

  for (let goal = 0; goal < bnf.goalCount; goal++) kernels.stateOf([firstItem[goal]!], 1);
  for (const kernel of kernels.all) states.push(expand(kernel));
  return states;
}

export function ascending(a: number, b: number): number {
  return a - b;
}

const NO_STATE: StateId = -1;
const GOLDEN_RATIO = 0x9e3779b1;
/** The keys that V8 need not box. */
const SMALL_INTEGERS = 0x3fffffff;

/** Gives each distinct kernel a state number. */
class Kernels {
  readonly all: ItemId[][] = [];
  /** Most transitions lead to a kernel of one item, which needs neither sorting nor hashing. */
  private readonly byOnlyItem: Int32Array;
  /** By a hash that ignores the order of items, so that only a new kernel needs sorting. */
  private readonly byHash = new Map<number, StateId[]>();
  /** By item: the last search whose kernel held it. */
  private readonly lastSearch: Int32Array;
  private searches = 0;
  private readonly budget: Budget;

  constructor(bnf: Bnf, budget: Budget) {
    this.byOnlyItem = new Int32Array(bnf.nextSymbol.length).fill(NO_STATE);
    this.lastSearch = new Int32Array(bnf.nextSymbol.length);
    this.budget = budget;
  }

  /** The kernel is the first `count` of `items`, in any order. */
  stateOf(items: readonly ItemId[], count: number): StateId {
    if (count === 1) {
      const item = items[0]!;
      if (this.byOnlyItem[item] === NO_STATE) this.byOnlyItem[item] = this.add([item]);
      return this.byOnlyItem[item]!;
    }
    const { lastSearch } = this;
    const search = ++this.searches;
    let hash = 0;
    for (let i = 0; i < count; i++) {
      const mixed = Math.imul(items[i]!, GOLDEN_RATIO);
      hash = (hash + (mixed ^ (mixed >>> 15))) & SMALL_INTEGERS;
      lastSearch[items[i]!] = search;
    }
    let candidates = this.byHash.get(hash);
    if (!candidates) this.byHash.set(hash, (candidates = []));
    for (const state of candidates) {
      const kernel = this.all[state]!;
      if (kernel.length === count && kernel.every((item) => lastSearch[item] === search))
        return state;
    }
    candidates.push(this.add(items.slice(0, count).sort(ascending)));
    return candidates.at(-1)!;
  }

  private add(kernel: ItemId[]): StateId {
    this.budget.chargeState(kernel);
    return this.all.push(kernel) - 1;
  }
}
