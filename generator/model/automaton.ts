// The LR automaton, with every conflict resolved and nothing optimised.

import type { Id, ProductionId, TokenId } from './grammar.js';
import type { Transitions } from './transitions.js';

export type StateId = Id<'LR state'>;

export interface Item {
  readonly production: ProductionId;
  /** How many of its symbols have been read. */
  readonly dot: number;
}

export interface Reduction {
  readonly production: ProductionId;
  /** Ascending: the tokens on which it wins. */
  readonly lookaheads: readonly TokenId[];
}

export interface State {
  readonly kernel: readonly Item[];
  /** The shifts that resolution left. */
  readonly shifts: Transitions;
  readonly gotos: Transitions;
  /** One for each complete item, even if it lost all of its look-aheads. */
  readonly reductions: readonly Reduction[];
  /** Tokens that `^^` makes an error here. */
  readonly errors: readonly TokenId[];
}

/** Actions that precedence did not choose between. */
export interface Conflict {
  readonly state: StateId;
  readonly token: TokenId;
  readonly shift: boolean;
  readonly productions: readonly ProductionId[];
}

export interface Automaton {
  /** Goal `i` starts in state `i`. As in Bison, shifting the end token leads to a last state. */
  readonly states: readonly State[];
  readonly conflicts: readonly Conflict[];
  readonly shiftReduce: number;
  readonly reduceReduce: number;
}
