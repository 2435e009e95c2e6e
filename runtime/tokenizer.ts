import type { Engine } from './engine.js';
import type { ParseError } from './errors.js';
import { detached, Feed } from './feed.js';
import { END_OF_INPUT, ENTRY_SIZE, SCANNING_ONLY } from './format.js';
import { Lookahead, START, type Trial } from './lookahead.js';
import type { Piece } from './piece.js';
import type { Lexeme, TokenContext } from './scanner.js';
import { Sprint, type TapeReader } from './sprint.js';
import type { Chunk, ScannedToken, ScanOptions } from './types.js';

const BATCH_SIZE = 256;

function raise(error: ParseError): never {
  throw error;
}

/** Yields the tokens of the chunks given so far. It scans a batch ahead. */
export class Tokenizer implements IterableIterator<ScannedToken>, TapeReader, TokenContext {
  private readonly engine: Engine;
  private readonly feed: Feed;
  private readonly sprint: Sprint;
  /** Only for contextual tokens, which need to know what a parser could take. */
  private readonly lookahead: Lookahead | undefined;
  private trial: Trial | undefined = START;
  private batch: ScannedToken[] = [];
  private index = 0;
  private final = false;
  private finished = false;
  /** Held until the tokens before it have been taken. */
  private failure: { error: unknown } | undefined = undefined;

  constructor(engine: Engine, options: ScanOptions, detaches: boolean) {
    const { tables } = engine;
    this.engine = engine;
    this.feed = new Feed(tables, options, detaches);
    this.sprint = new Sprint(engine, this.feed, this);
    this.sprint.state = SCANNING_ONLY;
    this.sprint.depthLimit = 1;
    this.lookahead = tables.scanner.hasContextual
      ? new Lookahead(tables, this.sprint, false)
      : undefined;
  }

  give(chunk: Chunk | undefined, final: boolean): this {
    if (chunk !== undefined) this.feed.decoder.add(chunk);
    this.final = final;
    return this;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<ScannedToken> {
    // One object literal, so that V8 can do without it where this is inlined.
    const done = this.index === this.batch.length && !this.scanBatch();
    return {
      done,
      value: done ? undefined : this.batch[this.index++],
    } as IteratorResult<ScannedToken>;
  }

  allows(token: number): boolean {
    return this.trial !== undefined && this.lookahead!.after(this.trial, token) !== undefined;
  }

  classify(token: number): number {
    return token;
  }

  play(piece: Piece, tapeEnd: number): void {
    const { tape, tokens } = this.engine.tables;
    const { batch, feed } = this;
    const { text: source, start: base, wide } = piece;
    for (let i = 0; i < tapeEnd; i += ENTRY_SIZE) {
      const token = tape[i]!;
      const from = tape[i + 2]!;
      const to = tape[i + 3]!;
      const start = base + from;
      const end = base + to;
      const { name, literal } = tokens[token]!;
      const text =
        literal ??
        (wide ? source.slice(piece.indexAt(start), piece.indexAt(end)) : source.slice(from, to));
      batch.push({ type: name, text: feed.detaches ? detached(text) : text, start, end });
    }
  }

  private scanBatch(): boolean {
    this.batch = [];
    this.index = 0;
    try {
      // `onSkip` is called as tokens are scanned, so with it they are scanned one at a time.
      const size = this.sprint.keepsSkipped ? 1 : BATCH_SIZE;
      while (!this.finished && this.batch.length < size && this.advance());
    } catch (error) {
      this.failure = { error };
      this.finished = true;
    }
    const { failure } = this;
    if (this.batch.length > 0 || failure === undefined) return this.batch.length > 0;
    this.failure = undefined;
    throw failure.error;
  }

  /** Scans some more, and returns whether there is input to go on with. */
  private advance(): boolean {
    const { feed, sprint } = this;
    const piece = this.lookahead || sprint.keepsSkipped ? undefined : sprint.runway();
    if (piece !== undefined) {
      sprint.go(piece);
      if (sprint.paused) return true;
    }
    const lexeme = feed.read(feed.cursor, this);
    if (lexeme === undefined) {
      feed.release(Infinity, feed.cursor.end);
      return feed.refill(this.final, raise);
    }
    if (feed.isSkipped(lexeme)) feed.skip(lexeme);
    else this.take(lexeme);
    return true;
  }

  private take(lexeme: Lexeme): void {
    const { feed } = this;
    const { token, start, end } = lexeme;
    if (token < 0)
      raise(feed.error(start, end, feed.describeNoMatch(lexeme), feed.textOf(start, end)));
    if (feed.endsInSkippedMode(lexeme)) raise(feed.unclosedMode(lexeme, [])!);
    feed.cursor = lexeme;
    this.finished = token === END_OF_INPUT;
    if (this.finished) return;
    this.batch.push(feed.tokenOf(token, start, end));
    this.trial &&= this.lookahead?.after(this.trial, token);
  }
}
