// Finds what recovery needs in order to close whatever is open: for each state, the first move of
// the shortest way to finish each of its items.

import type { Automaton, Item, State } from '../model/automaton.js';
import type { Grammar, ProductionId, TokenId } from '../model/grammar.js';
import { lengthOf, shortestDerivations } from './derivations.js';

export interface Closings {
  readonly shifts: readonly TokenId[];
  readonly reductions: readonly ProductionId[];
}

export function planClosings(grammar: Grammar, automaton: Automaton): Closings[] {
  const shortest = shortestDerivations(grammar);
  const restOf = ({ production, dot }: Item): number =>
    lengthOf(grammar.productions[production]!.uses.slice(dot), shortest.lengths);

  /** Of the items that would leave the same stack, only the shortest matters. */
  function shortestItems({ kernel }: State): Item[] {
    const best = new Map<string, Item>();
    for (const item of kernel) {
      const { rule, uses } = grammar.productions[item.production]!;
      const comesBack = item.dot === 1 && uses[0]!.kind === 'rule' && uses[0]!.rule === rule;
      const key = `${rule} ${item.dot}`;
      const rival = best.get(key);
      if (!comesBack && (rival === undefined || restOf(item) < restOf(rival))) best.set(key, item);
    }
    return [...best.values()];
  }

  return automaton.states.map((state) => {
    const shifts = new Set<TokenId>();
    const reductions = new Set<ProductionId>();
    for (const item of shortestItems(state)) {
      let { production } = item;
      let use = grammar.productions[production]!.uses[item.dot];
      while (use?.kind === 'rule') {
        production = shortest.productions[use.rule]!;
        use = grammar.productions[production]!.uses[0];
      }
      if (use === undefined) reductions.add(production);
      else if (state.shifts.has(use.token)) shifts.add(use.token);
      // Precedence took the shift away, so one of the reductions has to do.
      else for (const reduction of state.reductions) reductions.add(reduction.production);
    }
    return { shifts: [...shifts], reductions: [...reductions] };
  });
}
