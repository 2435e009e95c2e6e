// LALR(1) look-aheads, by DeRemer and Pennello (1982). A goto (p, A) is the transition from state p
// on rule A. Afterwards each reduction has the set of tokens that may follow it.

import type { StateId } from '../model/automaton.js';
import { indexIn } from '../model/transitions.js';
import type { BitMatrix } from './bit-matrix.js';
import { NO_SYMBOL, type Bnf } from './bnf.js';
import { digraph, Relation } from './digraph.js';
import { STEP, type Budget } from './limits.js';
import type { Lr0State } from './lr0.js';

export interface Lookaheads {
  /** A row of tokens for each reduction. */
  readonly sets: BitMatrix;
  /** By state: the row of its first reduction. The others follow. */
  readonly firstRow: Int32Array;
}

/** Numbers the gotos of all states from 0. */
export class Gotos {
  readonly count: number;
  private readonly states: readonly Lr0State[];
  private readonly first: Int32Array;

  constructor(states: readonly Lr0State[]) {
    this.states = states;
    this.first = runningTotals(states, ({ symbols, shiftCount }) => symbols.length - shiftCount);
    this.count = this.first[states.length]!;
  }

  /** The goto at a place in a state's `symbols`. */
  at(state: StateId, place: number): number {
    return this.first[state]! + place - this.states[state]!.shiftCount;
  }

  on(state: StateId, symbol: number): number {
    return this.at(state, indexIn(this.states[state]!.symbols, symbol));
  }

  forEach(visit: (goto: number, from: StateId, symbol: number, to: StateId) => void): void {
    let goto = 0;
    this.states.forEach(({ symbols, targets, shiftCount }, from) => {
      for (let i = shiftCount; i < symbols.length; i++) {
        visit(goto++, from, symbols[i]!, targets[i]!);
      }
    });
  }
}

export function findLookaheads(bnf: Bnf, states: readonly Lr0State[], budget: Budget): Lookaheads {
  const { tokenCount, productionsOf, firstItem, nextSymbol, restNullable } = bnf;
  const gotos = new Gotos(states);
  const firstRow = runningTotals(states, ({ reductions }) => reductions.length);
  const follow = readSets(bnf, states, gotos, budget);

  // (q, B) includes (p, A)      iff  A → β B γ, γ is nullable, and β leads from p to q
  // (q, A → ω) lookback (p, A)  iff  ω leads from p to q
  const includes = new Relation(gotos.count);
  let lookbacks = 0;
  gotos.forEach(
    (_goto, _from, symbol) => (lookbacks += productionsOf[symbol - tokenCount]!.length),
  );
  const lookbackRows = new Int32Array(lookbacks);
  let next = 0;
  // By symbol: its place in the state `placed`. Most productions are searched for nowhere else.
  const places = new Int32Array(bnf.nullable.length);
  let placed: StateId | undefined;
  gotos.forEach((goto, from, ruleSymbol) => {
    if (placed !== from) states[(placed = from)]!.symbols.forEach((each, i) => (places[each] = i));
    let steps = 0;
    for (const production of productionsOf[ruleSymbol - tokenCount]!) {
      let state = from;
      for (let item = firstItem[production]!; nextSymbol[item] !== NO_SYMBOL; item++, steps++) {
        const symbol = nextSymbol[item]!;
        const place = state === from ? places[symbol]! : indexIn(states[state]!.symbols, symbol);
        if (symbol >= tokenCount && restNullable[item + 1]) {
          includes.add(gotos.at(state, place), goto);
        }
        state = states[state]!.targets[place]!;
      }
      lookbackRows[next++] = firstRow[state]! + indexIn(states[state]!.reductions, production);
    }
    budget.charge(steps * STEP);
  });

  // Follow(p, A) = Read(p, A) ∪ ⋃{ Follow(p', B) | (p, A) includes (p', B) }
  digraph(includes, follow);

  // LA(q, A → ω) = ⋃{ Follow(p, A) | (q, A → ω) lookback (p, A) }
  const sets = budget.matrix(firstRow[states.length]!, tokenCount);
  next = 0;
  gotos.forEach((goto, _from, ruleSymbol) => {
    const end = next + productionsOf[ruleSymbol - tokenCount]!.length;
    while (next < end) sets.addAll(lookbackRows[next++]!, follow, goto);
  });
  return { sets, firstRow };
}

/**
 * Read(p, A) = DR(p, A) ∪ ⋃{ Read(r, C) | (p, A) reads (r, C) }, a row for each goto. It depends only
 * on the state r that (p, A) leads to, so it is solved over states, which are fewer.
 */
export function readSets(
  bnf: Bnf,
  states: readonly Lr0State[],
  gotos: Gotos,
  budget: Budget,
): BitMatrix {
  const byState = budget.matrix(states.length, bnf.tokenCount);
  states.forEach(({ symbols, shiftCount }, state) => {
    for (let i = 0; i < shiftCount; i++) byState.add(state, symbols[i]!);
  });
  const reads = new Relation(states.length);
  gotos.forEach((_goto, from, symbol, to) => {
    if (bnf.nullable[symbol]) reads.add(from, to);
  });
  digraph(reads, byState);

  const read = budget.matrix(gotos.count, bnf.tokenCount);
  gotos.forEach((goto, _from, _symbol, to) => read.addAll(goto, byState, to));
  return read;
}

/** For each state the sum of `count` over those before it, and then the sum over all. */
function runningTotals(
  states: readonly Lr0State[],
  count: (state: Lr0State) => number,
): Int32Array {
  const totals = new Int32Array(states.length + 1);
  states.forEach((state, id) => (totals[id + 1] = totals[id]! + count(state)));
  return totals;
}
