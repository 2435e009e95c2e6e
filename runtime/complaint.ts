import type { Driver } from './driver.js';
import { displayOf, isFixed, listChoices, listWords, ParseError, quote } from './errors.js';
import type { Feed } from './feed.js';
import { END_OF_INPUT, type TokenInfo } from './format.js';
import type { Lexeme } from './scanner.js';

/** The words for a token that the parser can't take. */
export class Complaint {
  private readonly feed: Feed;
  private readonly lexeme: Lexeme;
  private readonly choices: readonly TokenInfo[];
  private readonly canEnd: boolean;
  /** The token as the parser saw it, after `reclassify`. Nothing if the text is no token. */
  private readonly found: TokenInfo | undefined;

  constructor(driver: Driver, feed: Feed, lexeme: Lexeme, token: number) {
    const { tokens } = driver.tables;
    this.feed = feed;
    this.lexeme = lexeme;
    this.found = token < 0 ? undefined : tokens[token];
    this.choices = driver.lookahead.expected(driver.trial).map((choice) => tokens[choice]!);
    this.canEnd = driver.lookahead.canEnd(driver.trial);
  }

  /** The error, telling of the tokens that a repair at this point inserts, if that is all it does. */
  toError(missing: readonly number[] = []): ParseError {
    const { feed, lexeme, found } = this;
    const unclosed = feed.unclosedMode(lexeme, this.expected);
    if (unclosed !== undefined) return unclosed;
    if (found === undefined)
      return this.at(lexeme, feed.describeNoMatch(lexeme) + this.listExpected());
    if (missing.length === 0)
      return this.at(lexeme, `unexpected ${this.shown}${this.listExpected()}`);
    const names = listWords(
      missing.map((token) => displayOf(feed.tables.tokens[token]!)),
      'and',
    );
    return this.at(
      lexeme,
      `missing ${names} ${lexeme.token === END_OF_INPUT ? 'at' : 'before'} ${this.shown}`,
    );
  }

  /** The error with another place and reason. */
  at({ start, end }: Lexeme, reason: string): ParseError {
    const { feed, lexeme, expected } = this;
    const ended = lexeme.token === END_OF_INPUT;
    const found = ended ? null : (this.found?.name ?? feed.textOf(lexeme.start, lexeme.end));
    return new ParseError(feed.input.positionOf(start), {
      reason,
      endOffset: end,
      found,
      expected,
    });
  }

  private get expected(): string[] {
    return this.choices.map((token) => token.name);
  }

  private get shown(): string {
    const { start, end } = this.lexeme;
    const found = this.found!;
    if (start === end) return displayOf(found);
    // Long enough that `quote` cuts it at the same character for bytes and for strings.
    const text = quote(this.feed.input.slice(start, Math.min(end, start + 256)));
    return isFixed(found) ? text : `${displayOf(found)} ${text}`;
  }

  private listExpected(): string {
    const names = this.choices.map(displayOf);
    if (this.canEnd) names.push(displayOf(this.feed.tables.tokens[END_OF_INPUT]!));
    const isWithinToken = this.found === undefined && this.lexeme.abandoned >= 0;
    return names.length === 0 || isWithinToken ? '' : `; expected ${listChoices(names)}`;
  }
}
