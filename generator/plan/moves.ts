// Simplifies the LR automaton for running. Afterwards each state has a default reduction where it
// has any, and no goto leads to a state that would only pass its symbol on under another name.
//
// A default reduction may be made on a wrong token. That is harmless here: the token is never
// shifted, and a token that is not shifted is undone.

import type { Automaton, Conflict, Reduction, State, StateId } from '../model/automaton.js';
import type { Grammar, ProductionId, RuleId } from '../model/grammar.js';
import type { Steps } from './steps.js';

export interface Moves extends Pick<State, 'shifts' | 'errors'> {
  /** Those that are not the default. */
  readonly reductions: readonly Reduction[];
  readonly byDefault: ProductionId | undefined;
  /** Whether the default is all that it does, so that it needs no look-ahead. */
  readonly eager: boolean;
  readonly gotos: ReadonlyMap<RuleId, StateId>;
  /** Under `%glr`: its conflicts. The actions above hold only the default choice of each. */
  readonly forks: readonly Conflict[];
}

type Choice = Omit<Moves, 'gotos'> & Pick<State, 'gotos'>;

function chooseDefault(
  { productions, rules }: Grammar,
  state: State,
  forks: readonly Conflict[],
): Choice {
  const used = state.reductions.filter(({ lookaheads }) => lookaheads.length > 0);
  // `%nobreak` has to see the next token.
  const [commonest] = used
    .filter(({ production }) => !rules[productions[production]!.rule]!.noBreak)
    .sort((a, b) => b.lookaheads.length - a.lookaheads.length);
  const reductions = used.filter((reduction) => reduction !== commonest);
  const { shifts, errors, gotos } = state;
  const eager =
    commonest !== undefined && shifts.size + errors.length + reductions.length + forks.length === 0;
  return { shifts, errors, gotos, reductions, byDefault: commonest?.production, eager, forks };
}

export function planMoves(grammar: Grammar, automaton: Automaton, steps: Steps): Moves[] {
  const forks = automaton.states.map((): Conflict[] => []);
  if (grammar.glr)
    for (const conflict of automaton.conflicts) forks[conflict.state]!.push(conflict);
  const states = automaton.states.map((state, id) => chooseDefault(grammar, state, forks[id]!));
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
