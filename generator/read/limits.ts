// How large a grammar may grow between its text and plain BNF.

import { type Span, spellLimit } from '../model/diagnostic.js';

/** The grammar's own, and all that it imports. */
export const MAX_FILES = 200;
/** In UTF-16 units, over all files. */
export const MAX_GRAMMAR_LENGTH = 2_000_000;
/** No character takes more than four bytes, so a larger file need not even be read. */
export const MAX_GRAMMAR_BYTES = 4 * MAX_GRAMMAR_LENGTH;
/** The nodes in a grammar's own tree: about two for each symbol that it mentions. */
export const MAX_GRAMMAR_NODES = 300_000;
/** Past this, the text is hardly a grammar at all. */
export const MAX_SYNTAX_ERRORS = 100;
/** Groups and arguments inside one another, also once arguments have replaced their parameters. */
export const MAX_NESTING = 100;
/** The characters that all instances of rules with parameters would take if written out. */
export const MAX_INSTANCE_TEXT = 2_000_000;
/** The steps in writing out every `?`, `*`, `+` and group: about three for each symbol of BNF. */
export const MAX_EXPANSION_STEPS = 2_000_000;
/** The steps in listing the node types that each rule, field and list of children can hold. */
export const MAX_INFERENCE_STEPS = 10_000_000;

/** The bytes in one piece of a `%counted` token. No piece cuts a character, which may take four. */
export const MIN_PIECE_SIZE = 4;
export const MAX_PIECE_SIZE = 1_000_000_000;
/** The tokens that change the mode, times the modes. */
export const MAX_MODE_CHANGES = 10_000_000;

/** Unwinds a pass that went past a limit. */
export class LimitExceeded extends Error {
  readonly span: Span;

  constructor(span: Span, message: string) {
    super(message);
    this.span = span;
  }
}

export class Budget {
  readonly #refusal: string;
  #left: number;

  constructor(limit: number, refusal: (limit: string) => string) {
    this.#left = limit;
    this.#refusal = refusal(spellLimit(limit));
  }

  spend(amount: number, cause: Span): void {
    this.#left -= amount;
    if (this.#left < 0) throw new LimitExceeded(cause, this.#refusal);
  }
}
