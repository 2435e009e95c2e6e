import { Decoder } from './decoder.js';
import { describeCharacter, displayOf, hex, isFixed, ParseError, quote } from './errors.js';
import { END_OF_INPUT } from './format.js';
import { Input } from './input.js';
import { Piece } from './piece.js';
import {
  BEGINNING,
  type Lexeme,
  NO_MATCH,
  type OpenMode,
  Scanner,
  type TokenContext,
  TOO_LONG,
} from './scanner.js';
import type { Tables } from './tables.js';
import type { ScannedToken, ScanOptions } from './types.js';

/** V8 makes a substring this long a view that keeps the whole string alive. */
const SHORTEST_VIEW = 13;

/** The same text, holding on to nothing else. */
export function detached(text: string): string {
  return text.length < SHORTEST_VIEW ? text : (' ' + text).slice(1);
}

export function limitOf(name: string, value: number | undefined, usual: number): number {
  if (value === undefined) return usual;
  if (typeof value === 'number' && value >= 1) return Math.min(Math.floor(value), 2 ** 30);
  throw new RangeError(`${name} must be a number of at least 1`);
}

/** Characters that begin a string or a comment in most languages. */
const OPENERS = '"\'`/([{<#';

/** Turns chunks into tokens: what the parser and `tokenize` have in common. */
export class Feed {
  readonly tables: Tables;
  readonly options: ScanOptions;
  readonly maxTokenLength: number;
  /** Whether text that is handed out must not keep its chunk alive. */
  readonly detaches: boolean;
  decoder = new Decoder();
  input = new Input();
  scanner: Scanner;
  /** The last token that was consumed. */
  cursor = BEGINNING;
  private readonly maxModeDepth: number;

  constructor(tables: Tables, options: ScanOptions, detaches: boolean) {
    this.tables = tables;
    this.options = options;
    this.detaches = detaches;
    this.maxTokenLength = limitOf('maxTokenLength', options.maxTokenLength, 2 ** 28);
    this.maxModeDepth = limitOf('maxModeDepth', options.maxModeDepth, 1_000_000);
    this.scanner = new Scanner(tables.scanner, this.input, this.maxTokenLength);
  }

  /** Takes on another feed's place in its input, and leaves that feed as it is. */
  copyFrom(other: Feed): this {
    this.decoder = other.decoder.copy();
    this.input = other.input.copy();
    this.scanner = other.scanner.copy(this.input);
    this.cursor = other.cursor;
    return this;
  }

  copy(): Feed {
    return new Feed(this.tables, this.options, this.detaches).copyFrom(this);
  }

  /** Moves one piece to the input, and says whether there is anything new to read. */
  refill(final: boolean, onInvalid: (error: ParseError) => void): boolean {
    const { decoder, input } = this;
    const piece = decoder.next(final);
    if (piece !== undefined) input.append(piece);
    if (piece?.invalid !== undefined) {
      const bytes = Array.from(piece.invalid, (byte) => `0x${hex(byte, 2)}`).join(' ');
      const reason = `invalid UTF-8: ${bytes} at byte offset ${piece.start}`;
      onInvalid(this.error(piece.start, piece.end, reason, piece.text));
    }
    if (!final || !decoder.empty || input.final) return piece !== undefined;
    return (input.final = true);
  }

  pushToken(token: number, text: string): void {
    const start = this.decoder.offset;
    this.input.appendToken(token, new Piece(text, start, (this.decoder.offset += text.length)));
  }

  /** The token after `from`, skipped or not, or nothing until more input comes. */
  read(from: Lexeme, context: TokenContext): Lexeme | undefined {
    const lexeme = this.scanner.read(from, context);
    if (lexeme === undefined) return undefined;
    if (lexeme.token === TOO_LONG) {
      const reason = `token is longer than maxTokenLength (${this.maxTokenLength})`;
      throw this.error(lexeme.start, lexeme.end, reason);
    }
    if (lexeme.modes !== undefined && lexeme.modes.depth > this.maxModeDepth) {
      const reason = `scanner modes nest deeper than maxModeDepth (${this.maxModeDepth})`;
      throw this.error(lexeme.start, lexeme.end, reason);
    }
    return lexeme;
  }

  /** Whether the parser never sees it. Invalid bytes have been reported as they came in. */
  isSkipped({ token, start, abandoned }: Lexeme): boolean {
    if (token >= 0) return this.tables.tokens[token]!.skip === true;
    return abandoned < 0 && this.input.pieceAt(start).invalid !== undefined;
  }

  /** The next token for the parser after `from`, with no effect on the feed. */
  peek(from: Lexeme, context: TokenContext): Lexeme | undefined {
    let lexeme = this.read(from, context);
    while (lexeme !== undefined && this.isSkipped(lexeme)) lexeme = this.read(lexeme, context);
    return lexeme;
  }

  /** The next token for the parser. Skipped tokens before it are consumed, but it is not. */
  next(context: TokenContext): Lexeme | undefined {
    for (;;) {
      const lexeme = this.read(this.cursor, context);
      if (lexeme === undefined || !this.isSkipped(lexeme)) return lexeme;
      this.skip(lexeme);
    }
  }

  skip(lexeme: Lexeme): void {
    this.cursor = lexeme;
    if (lexeme.token >= 0)
      this.options.onSkip?.(this.tokenOf(lexeme.token, lexeme.start, lexeme.end));
  }

  textOf(start: number, end: number): string {
    const text = this.input.slice(start, end);
    return this.detaches ? detached(text) : text;
  }

  tokenOf(token: number, start: number, end: number): ScannedToken {
    return { type: this.tables.tokens[token]!.name, text: this.textOf(start, end), start, end };
  }

  /** Frees the input before the cursor and `offset`. The position of `pin` stays known. */
  release(offset: number, pin: number): void {
    const { input, cursor } = this;
    const unplaced: OpenMode[] = [];
    for (let open = cursor.modes; open && !open.position; open = open.below) unplaced.push(open);
    for (const open of unplaced.reverse()) open.position = input.positionOf(open.start);
    input.release(Math.min(offset, cursor.end), cursor.pushed, pin);
  }

  error(start: number, endOffset: number, reason: string, found: string | null = null): ParseError {
    return new ParseError(this.input.positionOf(start), { reason, endOffset, found, expected: [] });
  }

  /** Says what is wrong with text that is no token. */
  describeNoMatch({ start, end, abandoned }: Lexeme): string {
    const { input } = this;
    if (abandoned < 0) return `unexpected ${describeCharacter(input.codePointAt(start))}`;
    const what = this.describeUnfinished(abandoned);
    if (what === undefined)
      return `unexpected ${quote(input.slice(start, Math.min(end, start + 256)))}`;
    const next =
      end < input.end && !input.pushedAfter(this.cursor.pushed) ? input.codePointAt(end) : 10;
    if (next !== 10 && next !== 13)
      return `malformed ${what}: unexpected ${describeCharacter(next)}`;
    return `${this.beginsWithOpener(start) ? 'unclosed' : 'unfinished'} ${what}`;
  }

  /** Says what was left open, if this token is just the start of one that the input's end cut off. */
  describeUnclosed({ token, start, abandoned }: Lexeme): string | undefined {
    if (token === NO_MATCH || abandoned < 0 || !this.beginsWithOpener(start)) return undefined;
    const what = this.describeUnfinished(abandoned);
    return what === undefined ? undefined : `unclosed ${what}`;
  }

  /** The error for input that ends in a mode, placed where the mode began. */
  unclosedMode(lexeme: Lexeme, expected: readonly string[]): ParseError | undefined {
    let open = lexeme.token === END_OF_INPUT ? lexeme.modes : undefined;
    while (open?.mode === 0) open = open.below;
    if (open === undefined) return undefined;
    const opener = this.tables.tokens[open.token]!;
    const reason = `unclosed ${displayOf(opener)}`;
    const position = open.position ?? this.input.positionOf(open.start);
    return new ParseError(position, { reason, endOffset: open.end, found: null, expected });
  }

  /** Whether the input ends inside skipped text, such as a nested comment. */
  endsInSkippedMode({ token, modes }: Lexeme): boolean {
    if (token !== END_OF_INPUT || modes === undefined || modes.mode === 0) return false;
    return this.tables.tokens[modes.token]!.skip === true;
  }

  private beginsWithOpener(start: number): boolean {
    return OPENERS.includes(String.fromCodePoint(this.input.codePointAt(start)));
  }

  /** Names the token that a scanner state is on its way to, unless that is a fixed text. */
  private describeUnfinished(state: number): string | undefined {
    const nearest = this.tables.scanner.tokensAhead(state)[0];
    const token = nearest === undefined ? undefined : this.tables.tokens[nearest]!;
    if (token === undefined || isFixed(token)) return undefined;
    const initial = token.name.charAt(0);
    if (initial >= 'A' && initial <= 'Z') return displayOf(token);
    return token.skip ? 'comment' : 'token';
  }
}
