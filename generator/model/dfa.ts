// The scanner's minimal DFA. It reads code points, grouped into classes that no state tells apart.

import type { Id, TokenId } from './grammar.js';

export type DfaStateId = Id<'DFA state'>;
export type CheckId = Id<'check'>;
export type ClassId = Id<'character class'>;

/** Where the dead state would be. */
export const NO_STATE: DfaStateId = -1;
/** The two verdicts, which stand where a check would. */
export const PASS: CheckId = -1;
export const FAIL: CheckId = -2;

export interface Alphabet {
  readonly classCount: number;
  /** Ascending from 0. Range `i` runs up to the next start, or to U+10FFFF. */
  readonly rangeStarts: readonly number[];
  readonly rangeClasses: readonly ClassId[];
}

/** A state of the automaton that reads on from a token's end, to settle its look-aheads. */
export interface Check {
  /** For each class: a check, `PASS` or `FAIL`. */
  readonly next: ArrayLike<CheckId>;
  /** The verdict if the input ends here. */
  readonly atEnd: boolean;
}

export interface Accept {
  readonly token: TokenId;
  /** `PASS` if it has no condition. */
  readonly check: CheckId;
}

export interface DfaState {
  /** The next state for each class, or `NO_STATE`. */
  readonly next: ArrayLike<DfaStateId>;
  /**
   * The tokens that end here, best first. The first whose check passes wins, though a contextual
   * one only if the parser can take it. Nothing follows an entry that is sure to win.
   */
  readonly accepts: readonly Accept[];
}

/** Where an automaton starts, by the character before. `NO_STATE` where nothing can match. */
export interface Start {
  readonly midLine: DfaStateId;
  /** After a line terminator, or at the start of input. Equals `midLine` unless `^` matters. */
  readonly lineStart: DfaStateId;
  /** After a character in `\w`. Equals `midLine` unless `\b` or `\B` matters. */
  readonly afterWord: DfaStateId;
}

/**
 * A token whose pattern is `before(?<name>group)after`. Each part is an automaton of its own among
 * `states`, which accepts `token`.
 */
export interface Capture {
  readonly token: TokenId;
  readonly before: Start;
  readonly group: Start;
  readonly after: Start;
}

/** A token whose pattern is `before\k<name>after`. It is in no mode's automaton. */
export interface Closer {
  readonly token: TokenId;
  readonly before: Start;
  readonly after: Start;
}

export interface Dfa {
  readonly alphabet: Alphabet;
  readonly states: readonly DfaState[];
  /** Minimal. None always passes or always fails. */
  readonly checks: readonly Check[];
  /** For each mode. */
  readonly starts: readonly Start[];
  readonly captures: readonly Capture[];
  readonly closers: readonly Closer[];
}

/** The tokens that may win in a state, best first, given which checks pass. */
export function tokensIf(
  { accepts }: DfaState,
  passes: (check: CheckId) => boolean,
  isContextual: (token: TokenId) => boolean,
): TokenId[] {
  const tokens = accepts
    .filter(({ check }) => check === PASS || passes(check))
    .map(({ token }) => token);
  const sure = tokens.findIndex((token) => !isContextual(token));
  return sure < 0 ? tokens : tokens.slice(0, sure + 1);
}
