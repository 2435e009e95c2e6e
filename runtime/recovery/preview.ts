// Reads on past an error without consuming anything.

import { END_OF_INPUT } from '../format.js';
import { classify } from '../parsing/hard-coded.js';
import type { ParserState, Trial } from '../parsing/state.js';
import type { Layout } from '../scanning/layout.js';
import type { OpenMode } from '../scanning/modes.js';
import type { Allows, Lexeme } from '../scanning/reader.js';
import { isSkipped } from '../scanning/scan.js';
import type { ScannerRepairs } from './context.js';

/** Work that pauses whenever it needs more input, so that chunks make no difference to it. */
export type Waiting<Result> = Generator<void, Result, void>;

/** A lexeme, the token that the parser sees in it, and the lexeme just before it. */
export interface Seen {
  readonly lexeme: Lexeme;
  readonly token: number;
  readonly before: Lexeme;
}

/** The parser is back on its feet once it has taken this many tokens. */
export const TOKENS_TO_SUCCEED = 3;
/** Ways to go on are ranked by how many of this many tokens parse after them. */
export const HORIZON = 60;

export function keyOfTrial(trial: Trial): string {
  let key = `${trial.sp} ${trial.state}`;
  for (let link = trial.above; link !== undefined; link = link.below) key += ` ${link.state}`;
  return key;
}

/** Tells apart places that reading goes on from differently. */
export function keyOfPlace({ end, pushed, modes, layout }: Lexeme): string {
  const { mode = 0, depth = 0 } = (modes ?? {}) as Partial<OpenMode>;
  const own = JSON.stringify(layout, (key, value) => (key === 'below' ? undefined : value));
  return `${end} ${pushed} ${mode} ${depth} ${own}`;
}

export class Preview {
  /** The weight of all the forks that `reach` has tried a token on. */
  weight = 0;
  readonly parser: ParserState;
  readonly #repairs: readonly ScannerRepairs[];
  /** What follows each lexeme, where that doesn't depend on the parser's state. */
  readonly #following = new WeakMap<Lexeme, Seen>();

  constructor(parser: ParserState, repairs: readonly ScannerRepairs[]) {
    this.parser = parser;
    this.#repairs = repairs;
  }

  afterInserting(cursor: Lexeme, token: number): Lexeme {
    return this.#repairs.reduce((from, { inserted }) => inserted(from, token), cursor);
  }

  afterDeleting({ lexeme, before }: Seen): Lexeme {
    return this.#repairs.reduce((from, { deleted }) => deleted(from, before), lexeme);
  }

  /** The token after `from`, as a parser with this stack would see it. */
  *after(from: Lexeme, trial: Trial): Waiting<Seen> {
    const known = this.#following.get(from);
    if (known !== undefined) return known;
    const { parser } = this;
    let asked = false;
    const allows: Allows = (token, afterBreak) => {
      asked = true;
      return parser.moves.after(parser, trial, token, afterBreak) !== undefined;
    };
    let before: Lexeme;
    let lexeme: Lexeme | undefined = from;
    do {
      before = lexeme;
      while ((lexeme = parser.read(parser, before, allows)) === undefined) yield;
    } while (isSkipped(parser, lexeme));
    const seen = { lexeme, before, token: classify(parser, lexeme) };
    if (!asked) this.#following.set(from, seen);
    return seen;
  }

  /**
   * How many tokens after `from` parse, up to `most`. The end of the input counts as them all.
   * Between `%brackets` that never close, line after line would half fit as one expression. So there
   * it is no success to fail before they close, short of the horizon.
   */
  *reach(from: Lexeme, first: Trial, most: number): Waiting<number> {
    const { parser } = this;
    let lexeme = from;
    let trial = first;
    let enclosed = (from.layout as Layout | undefined)?.brackets;
    for (let count = 0; count < (enclosed ? HORIZON : most); count++) {
      const seen: Seen = this.#following.get(lexeme) ?? (yield* this.after(lexeme, trial));
      if (this.#repairs.some(({ refutes }) => refutes?.(parser.input, seen.lexeme, seen.before)))
        return 0;
      this.weight += trial.weight ?? 0;
      const next = parser.moves.after(parser, trial, seen.token, seen.lexeme.afterBreak);
      // No hook has run on the way, so a token this far off may yet be classified otherwise.
      const isUnsure = count >= TOKENS_TO_SUCCEED && parser.watched?.[seen.lexeme.token];
      if (next === undefined && isUnsure) return most;
      if (next === undefined) return enclosed ? Math.min(count, TOKENS_TO_SUCCEED - 1) : count;
      if (seen.token === END_OF_INPUT) break;
      lexeme = seen.lexeme;
      trial = next;
      enclosed &&= (lexeme.layout as Layout).brackets;
    }
    return most;
  }
}
