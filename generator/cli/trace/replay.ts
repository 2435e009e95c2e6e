// A plain LR parser over the automaton. The hard-coded one skips the reductions that build nothing,
// so it can't show them all.

import type { Analysis } from '../../model/analysis.js';
import type { State } from '../../model/automaton.js';
import type { ProductionId, TokenId } from '../../model/grammar.js';

/** The top of a stack. */
export interface Stack {
  readonly state: State;
  readonly height: number;
  readonly below: Stack | undefined;
}

export type Move =
  | { readonly kind: 'shift'; readonly stack: Stack }
  | { readonly kind: 'reduce'; readonly production: ProductionId };

export class Replay {
  stack: Stack;
  private readonly analysis: Analysis;

  constructor(analysis: Analysis) {
    this.analysis = analysis;
    this.stack = { state: analysis.automaton.states[0]!, height: 0, below: undefined };
  }

  /**
   * The reductions before a token, its shift, and then those that need no look-ahead. If the token
   * is an error, there are none, and the stack stays as it was.
   */
  take(token: TokenId): Move[] | undefined {
    const moves: Move[] = [];
    const ready = this.reduceWhile(this.stack, moves, ({ reductions }) =>
      reductions.find(({ lookaheads }) => lookaheads.includes(token)),
    );
    const target = ready.state.shifts.get(token);
    if (target === undefined) return undefined;
    const stack = this.push(ready, target);
    moves.push({ kind: 'shift', stack });
    this.stack = this.reduceWhile(stack, moves, ({ shifts, errors, reductions }) =>
      shifts.size === 0 &&
      errors.length === 0 &&
      reductions.length === 1 &&
      this.isInner(reductions[0]!.production)
        ? reductions[0]
        : undefined,
    );
    return moves;
  }

  /** Accepting is no reduction. */
  private isInner(production: ProductionId): boolean {
    return this.analysis.grammar.productions[production]!.rule !== 0;
  }

  private reduceWhile(
    from: Stack,
    moves: Move[],
    choose: (state: State) => { production: ProductionId } | undefined,
  ): Stack {
    const { grammar, automaton } = this.analysis;
    // Resolved conflicts can leave a loop of empty reductions.
    const tooHigh = from.height + automaton.states.length;
    let stack = from;
    for (let chosen; stack.height <= tooHigh && (chosen = choose(stack.state));) {
      const { production } = chosen;
      const { rule, uses } = grammar.productions[production]!;
      for (let left = uses.length; left > 0; left--) stack = stack.below!;
      stack = this.push(stack, stack.state.gotos.get(rule)!);
      moves.push({ kind: 'reduce', production });
    }
    return stack;
  }

  private push(below: Stack, state: number): Stack {
    return { state: this.analysis.automaton.states[state]!, height: below.height + 1, below };
  }
}
