// Settles every contest as Bison does. Afterwards a state has at most one action for a token, what
// precedence left open is listed as conflicts, and the states that lost their way in are gone.

import type { Automaton, Conflict, Item, State, StateId } from '../model/automaton.js';
import type { Grammar, TokenId } from '../model/grammar.js';
import { indexIn, Transitions } from '../model/transitions.js';
import { dotOf, type Bnf } from './bnf.js';
import { forEachContest } from './contests.js';
import type { Budget } from './limits.js';
import type { Lookaheads } from './lookaheads.js';
import type { Lr0State } from './lr0.js';
import { applyPrecedence } from './precedence.js';
import { keepReachable } from './reachable.js';

/** What the contests of one state came to. */
interface Outcome {
  readonly lostShifts: Set<TokenId>;
  readonly errors: TokenId[];
  readonly conflicts: Omit<Conflict, 'state'>[];
}

/** Takes the losing tokens out of `lookaheads`. */
export function resolve(
  grammar: Grammar,
  bnf: Bnf,
  allStates: readonly Lr0State[],
  lookaheads: Lookaheads,
  budget: Budget,
): Automaton {
  const outcomes = settleContests(grammar, bnf, allStates, lookaheads, budget);
  const { states, oldIds } = keepReachable(
    allStates.map((state, id) => withoutShifts(state, outcomes.get(id)?.lostShifts)),
    bnf.goalCount,
  );
  const items = Array.from(bnf.productionOf, (production, item): Item => {
    return { production, dot: dotOf(bnf, item) };
  });
  const tokensOfRow = sharedLists(lookaheads, budget);

  const finish = (state: Lr0State, oldId: StateId): State => {
    const { symbols, shiftCount } = state;
    return {
      kernel: state.kernel.map((item) => items[item]!),
      shifts: new Transitions(state, 0, shiftCount, 0),
      gotos: new Transitions(state, shiftCount, symbols.length, bnf.tokenCount),
      reductions: state.reductions.map((production, i) => ({
        production,
        lookaheads: tokensOfRow(lookaheads.firstRow[oldId]! + i),
      })),
      errors: outcomes.get(oldId)?.errors ?? [],
    };
  };

  const conflicts = oldIds.flatMap((oldId, state) =>
    (outcomes.get(oldId)?.conflicts ?? []).map((conflict) => ({ state, ...conflict })),
  );
  return {
    states: states.map((state, id) => finish(state, oldIds[id]!)),
    conflicts,
    shiftReduce: conflicts.filter(({ shift }) => shift).length,
    reduceReduce: conflicts.reduce((count, { productions }) => count + productions.length - 1, 0),
  };
}

function settleContests(
  grammar: Grammar,
  bnf: Bnf,
  states: readonly Lr0State[],
  lookaheads: Lookaheads,
  budget: Budget,
): Map<StateId, Outcome> {
  const outcomes = new Map<StateId, Outcome>();
  forEachContest(bnf, states, lookaheads, budget, (state, contest) => {
    let outcome = outcomes.get(state);
    if (!outcome) {
      outcome = { lostShifts: new Set(), errors: [], conflicts: [] };
      outcomes.set(state, outcome);
    }
    const { token } = contest;
    const { shift, productions, error } = applyPrecedence(grammar, token, contest);
    if (contest.shift && !shift) outcome.lostShifts.add(token);
    if (error) outcome.errors.push(token);
    if (productions.length > (shift ? 0 : 1)) {
      // The copy has no spare capacity, which would be most of the memory that conflicts take.
      outcome.conflicts.push({ token, shift, productions: productions.slice() });
    }

    const winner = shift || error ? undefined : productions[0];
    for (const production of contest.productions) {
      if (production === winner) continue;
      const row = lookaheads.firstRow[state]! + indexIn(states[state]!.reductions, production);
      lookaheads.sets.delete(row, token);
    }
  });
  return outcomes;
}

function withoutShifts(state: Lr0State, lost: ReadonlySet<TokenId> | undefined): Lr0State {
  if (!lost?.size) return state;
  const isKept = (_: number, place: number): boolean => !lost.has(state.symbols[place]!);
  return {
    ...state,
    symbols: state.symbols.filter(isKept),
    targets: state.targets.filter(isKept),
    shiftCount: state.shiftCount - lost.size,
  };
}

/** Lists a row's tokens. Equal rows share a list, or n keywords in a row would take n² entries. */
function sharedLists({ sets }: Lookaheads, budget: Budget): (row: number) => readonly TokenId[] {
  const lists = new Map<string, readonly TokenId[]>();
  return (row) => {
    const key = sets.key(row);
    let list = lists.get(key);
    if (!list) {
      lists.set(key, (list = sets.members(row)));
      budget.charge(list.length / 2);
    }
    return list;
  };
}
