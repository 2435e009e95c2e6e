// The scanner's minimal DFA. It reads code points, grouped into classes that no state tells apart.

import type { Id, TokenId } from './grammar.js';

export type DfaStateId = Id<'DFA state'>;
export type ClassId = Id<'character class'>;

/** Where the dead state would be. */
export const NO_STATE: DfaStateId = -1;

export interface Alphabet {
  readonly classCount: number;
  /** Ascending from 0. Range `i` runs up to the next start, or to U+10FFFF. */
  readonly rangeStarts: readonly number[];
  readonly rangeClasses: readonly ClassId[];
}

export interface DfaState {
  /** The next state for each class, or `NO_STATE`. */
  readonly next: ArrayLike<DfaStateId>;
  /** The tokens that end here, best first: any contextual ones, then at most one other. */
  readonly accepts: readonly TokenId[];
  /** Takes the place of `accepts` before a line end or the end of input. Differs only for `$`. */
  readonly acceptsAtLineEnd: readonly TokenId[];
}

export interface Dfa {
  readonly alphabet: Alphabet;
  readonly states: readonly DfaState[];
  /** For each mode. The two differ only for `^`. `NO_STATE` where nothing can match. */
  readonly starts: readonly { readonly midLine: DfaStateId; readonly lineStart: DfaStateId }[];
}
