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
