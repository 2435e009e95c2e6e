import type { Driver } from './driver.js';
import type { Feed } from './feed.js';
import { END_OF_INPUT } from './format.js';
import type { Trial } from './lookahead.js';
import type { Lexeme, TokenContext } from './scanner.js';

/** Work that pauses whenever it needs more input, so that chunks make no difference to it. */
export type Waiting<Result> = Generator<void, Result, void>;

/** A lexeme, and the token that the parser sees in it. */
export interface Seen {
  readonly lexeme: Lexeme;
  readonly token: number;
}

/** The parser is back on its feet once it has taken this many tokens. */
export const TOKENS_TO_SUCCEED = 3;

export function keyOf(trial: Trial): string {
  let key = `${trial.sp} ${trial.state}`;
  for (let link = trial.above; link !== undefined; link = link.below) key += ` ${link.state}`;
  return key;
}

/** Reads on past an error without consuming anything. */
export class Preview {
  private readonly driver: Driver;
  private readonly feed: Feed;
  /** What follows each lexeme, where that doesn't depend on the parser's state. */
  private readonly following = new WeakMap<Lexeme, Seen>();

  constructor(driver: Driver, feed: Feed) {
    this.driver = driver;
    this.feed = feed;
  }

  /** The token after `from`, as a parser with this stack would see it. */
  *after(from: Lexeme, trial: Trial): Waiting<Seen> {
    const known = this.following.get(from);
    if (known !== undefined) return known;
    const { driver, feed } = this;
    let asked = false;
    const context: TokenContext = {
      allows: (token) => {
        asked = true;
        return driver.lookahead.after(trial, token) !== undefined;
      },
    };
    let lexeme = from;
    do {
      let next;
      while ((next = feed.read(lexeme, context)) === undefined) yield;
      lexeme = next;
    } while (feed.isSkipped(lexeme));
    const seen = { lexeme, token: driver.classify(lexeme.token, lexeme.start, lexeme.end) };
    if (!asked) this.following.set(from, seen);
    return seen;
  }

  /** How many tokens after `from` parse, up to `most`. The end of the input counts as them all. */
  *reach(from: Lexeme, first: Trial, most: number): Waiting<number> {
    const { lookahead, registers } = this.driver;
    let lexeme = from;
    let trial = first;
    for (let count = 0; count < most; count++) {
      const seen: Seen = this.following.get(lexeme) ?? (yield* this.after(lexeme, trial));
      const next = lookahead.after(trial, seen.token);
      // No hook has run on the way, so a token this far off may yet be classified otherwise.
      const isUnsure = count >= TOKENS_TO_SUCCEED && registers.watched?.[seen.lexeme.token];
      if (next === undefined) return isUnsure ? most : count;
      if (seen.token === END_OF_INPUT) break;
      lexeme = seen.lexeme;
      trial = next;
    }
    return most;
  }
}
