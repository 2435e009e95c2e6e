// Simplifies the LR automaton for running. Afterwards each state has a default reduction where it
// has any, and no goto leads to a state that would only pass its symbol on under another name.
//
// A default reduction may be made on a wrong token. That is harmless here: the token is never
// shifted, and a token that is not shifted is undone.

import type { Automaton, Reduction, State, StateId } from '../model/automaton.js';
import type { Grammar, ProductionId, RuleId } from '../model/grammar.js';
import type { Steps } from './steps.js';

export interface Moves extends Pick<State, 'shifts' | 'errors'> {
  /** Those that are not the default. */
  readonly reductions: readonly Reduction[];
  readonly byDefault: ProductionId | undefined;
  /** Whether the default is all that it does, so that it needs no look-ahead. */
  readonly eager: boolean;
  readonly gotos: ReadonlyMap<RuleId, StateId>;
}

type Choice = Omit<Moves, 'gotos'> & Pick<State, 'gotos'>;

function chooseDefault(state: State): Choice {
  const [commonest, ...reductions] = state.reductions
    .filter(({ lookaheads }) => lookaheads.length > 0)
    .sort((a, b) => b.lookaheads.length - a.lookaheads.length);
  const { shifts, errors, gotos } = state;
  const eager = commonest !== undefined && shifts.size + errors.length + reductions.length === 0;
  return { shifts, errors, gotos, reductions, byDefault: commonest?.production, eager };
}

export function planMoves(grammar: Grammar, automaton: Automaton, steps: Steps): Moves[] {
  const states = automaton.states.map(chooseDefault);
  const renames = ({ eager, byDefault }: Choice): RuleId | undefined => {
    if (!eager || steps.ofProduction[byDefault!] !== 0) return undefined;
    const { rule, uses } = grammar.productions[byDefault!]!;
    return uses.length === 1 ? rule : undefined;
  };
  return states.map((state) => {
    const gotos = new Map<RuleId, StateId>();
    for (const first of state.gotos.keys()) {
      const chain: RuleId[] = [];
      let target: StateId | undefined;
      for (
        let rule: RuleId | undefined = first;
        rule !== undefined;
        rule = renames(states[target]!)
      ) {
        chain.push(rule);
        target = gotos.get(rule) ?? state.gotos.get(rule)!;
      }
      for (const rule of chain) gotos.set(rule, target!);
    }
    return { ...state, gotos };
  });
}
