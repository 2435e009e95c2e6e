// What the scanner stage refuses, so that no grammar can exhaust the stack, the heap or the user.

/** The largest number in `{m,n}`. */
export const MAX_REPEAT_COUNT = 10_000;
/** Groups and fragments inside one another. */
export const MAX_PATTERN_NESTING = 250;
/** Of one pattern or literal, in UTF-16 units. */
export const MAX_MATCH_LENGTH = 500_000;
/** Uses of `\p` and `\P` in a grammar. Each can bring hundreds of ranges. */
export const MAX_PROPERTY_ESCAPES = 5_000;
/** Over all tokens, once repeats and fragments are written out. */
export const MAX_NFA_STATES = 500_000;
/** Before minimisation. */
export const MAX_DFA_STATES = 50_000;
/** DFA states times character classes, and likewise character sets times the ranges they cover. */
export const MAX_TABLE_CELLS = 10_000_000;
/** NFA states visited while building the DFA. */
export const MAX_SUBSET_STEPS = 50_000_000;
/** States of the automaton that settles look-aheads, before minimisation. */
export const MAX_CHECKS = 10_000;
/** The ways in which look-aheads can be partly read at one time. */
export const MAX_PENDING_LOOK_AHEADS = 1_000;
/** Decisions, over all the conditions that look-aheads make. */
export const MAX_DECISIONS = 500_000;
/** Conditions times the character classes that they are tried on. */
export const MAX_CONDITION_MOVES = 2_000_000;
/** States in the comparison of a lazy pattern with JavaScript's reading. Past this, it is not made. */
export const MAX_COMPARED_STATES = 2_000;

/** Thrown on passing a limit. */
export class Overflow extends Error {
  readonly limit: 'sets' | 'states' | 'cells' | 'steps' | 'look-aheads';
  /** Sets of threads that show the cause. */
  members: readonly Int32Array[];

  constructor(limit: Overflow['limit'], members: Overflow['members'] = []) {
    super(`too many ${limit}`);
    this.limit = limit;
    this.members = members;
  }
}
