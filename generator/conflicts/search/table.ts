// The automaton as the searches read it: precedence has had its say, but conflicts are still open.

import type { Automaton, State, StateId } from '../../model/automaton.js';
import type { Grammar, ProductionId, TokenId, Use } from '../../model/grammar.js';
import { indexIn } from '../../model/transitions.js';
import { Costs } from './costs.js';

export class Table {
  readonly grammar: Grammar;
  readonly states: readonly State[];
  readonly costs: Costs;
  readonly predecessors: readonly (readonly StateId[])[];
  private readonly rivals = new Map<number, readonly ProductionId[]>();
  private readonly tokens = new Map<StateId, readonly TokenId[]>();

  constructor(grammar: Grammar, automaton: Automaton) {
    const { states, conflicts } = automaton;
    this.grammar = grammar;
    this.states = states;
    this.costs = new Costs(grammar, automaton);

    const predecessors = states.map((): StateId[] => []);
    states.forEach(({ shifts, gotos }, state) => {
      for (const moves of [shifts, gotos]) moves.forEach((to) => predecessors[to]!.push(state));
    });
    this.predecessors = predecessors;

    for (const { state, token, productions } of conflicts) {
      if (!states[state]!.errors.includes(token))
        this.rivals.set(this.cell(state, token), productions);
    }
  }

  isStart(state: StateId): boolean {
    return this.states[state]!.kernel[0]!.dot === 0;
  }

  /** The symbol over which a state other than a start is entered. */
  symbolInto(state: StateId): Use {
    const { production, dot } = this.states[state]!.kernel[0]!;
    return this.grammar.productions[production]!.uses[dot - 1]!;
  }

  target(state: StateId, use: Use): StateId | undefined {
    const { shifts, gotos } = this.states[state]!;
    return use.kind === 'token' ? shifts.get(use.token) : gotos.get(use.rule);
  }

  /** Those for which the state has an action. */
  tokensIn(state: StateId): readonly TokenId[] {
    let tokens = this.tokens.get(state);
    if (!tokens) {
      const { shifts, reductions } = this.states[state]!;
      tokens = [...shifts.keys(), ...reductions.flatMap(({ lookaheads }) => lookaheads)];
      this.tokens.set(state, tokens);
    }
    return tokens;
  }

  /** What the generated parser would reduce: one production or none. */
  winningReductions(state: StateId, token: TokenId): readonly ProductionId[] {
    const winner = this.states[state]!.reductions.find(
      ({ lookaheads }) => lookaheads[indexIn(lookaheads, token)] === token,
    );
    return winner ? [winner.production] : [];
  }

  /** With those that lose a conflict. */
  openReductions(state: StateId, token: TokenId): readonly ProductionId[] {
    return this.rivals.get(this.cell(state, token)) ?? this.winningReductions(state, token);
  }

  /** A number for the pair. */
  cell(row: number, token: TokenId): number {
    return row * this.grammar.tokens.length + token;
  }
}
