import { Complaint } from './complaint.js';
import { Driver, type ParseOptions, type Purpose } from './driver.js';
import type { Engine } from './engine.js';
import { ParseError } from './errors.js';
import { Feed } from './feed.js';
import { END_OF_INPUT } from './format.js';
import type { Trial } from './lookahead.js';
import type { Waiting } from './preview.js';
import { Recovery } from './recovery.js';
import type { Lexeme } from './scanner.js';
import { History } from './snapshot.js';
import type { Checkpoint, Chunk, PushParser } from './types.js';

/** Thrown in place of an error that no one will read. */
export const REJECTED = new Error('rejected');

function reject(): never {
  throw REJECTED;
}

function rethrow(error: ParseError): never {
  throw error;
}

const REFUSALS = {
  busy: 'from one of its own actions or hooks',
  ended: 'after end()',
  failed: 'after an error; roll back to a checkpoint, or make a new parser',
};

/** The push parser: passes tokens from the feed to the driver, and deals with the rest. */
export class PushingParser implements PushParser {
  private readonly feed: Feed;
  private readonly driver: Driver;
  private readonly purpose: Purpose;
  private readonly report: (error: ParseError) => void;
  private readonly recovery: Recovery | undefined;
  private status: 'open' | keyof typeof REFUSALS = 'open';
  private root: unknown = undefined;
  /** A recovery that is waiting to see more input. */
  private waiting: Waiting<void> | undefined = undefined;
  /** A token that may be only the start of a string or comment that the input's end cut off. */
  private suspect: Lexeme | undefined = undefined;
  private history: History | undefined = undefined;
  private releaseAt = 0;

  constructor(engine: Engine, options: ParseOptions, purpose: Purpose) {
    const onError = purpose.building ? options.onError : undefined;
    this.purpose = purpose;
    this.feed = new Feed(engine.tables, options, purpose.detaches);
    this.driver = new Driver(engine, this.feed, options, purpose);
    this.report = onError ?? (purpose.building ? rethrow : reject);
    this.recovery = onError && new Recovery(this.driver, this.feed, onError);
  }

  /** Parses a whole input. */
  parse(input: Chunk): unknown {
    this.feed.decoder.add(input);
    this.drain(true);
    return this.root;
  }

  write(chunk: Chunk): void {
    this.demandOpen('write');
    this.feed.decoder.add(chunk);
    this.guard('open', () => this.drain(false));
  }

  end(): unknown {
    this.demandOpen('end');
    this.guard('ended', () => this.drain(true));
    return this.root;
  }

  pushToken(type: string, text?: string): void {
    this.demandOpen('pushToken');
    const { feed } = this;
    const token = feed.tables.tokenNamed(type);
    if (!feed.decoder.empty) throw new Error('pushToken() was called in the middle of a character');
    feed.pushToken(token, text ?? feed.tables.tokens[token]!.literal ?? '');
    this.guard('open', () => this.advance());
  }

  canEnd(): boolean {
    if (this.status === 'busy') this.demandOpen('canEnd');
    return this.status === 'open' && this.foresee().canEnd;
  }

  expected(): string[] {
    if (this.status === 'busy') this.demandOpen('expected');
    if (this.status !== 'open') return [];
    const { lookahead, tables } = this.driver;
    return lookahead.expected(this.foresee().trial).map((token) => tables.tokens[token]!.name);
  }

  checkpoint(): Checkpoint {
    this.demandOpen('checkpoint');
    return (this.history ??= new History(this.driver, this.feed)).save();
  }

  rollback(checkpoint: Checkpoint): void {
    if (this.status === 'busy') this.demandOpen('rollback');
    (this.history ??= new History(this.driver, this.feed)).restore(checkpoint);
    this.status = 'open';
    this.waiting = this.suspect = this.root = undefined;
    this.releaseAt = 0;
    this.recovery?.forget();
  }

  private demandOpen(method: string): void {
    if (this.status !== 'open') throw new Error(`${method}() was called ${REFUSALS[this.status]}`);
  }

  private guard(outcome: 'open' | 'ended', work: () => void): void {
    this.status = 'busy';
    try {
      work();
      this.status = outcome;
    } finally {
      if (this.status === 'busy') this.status = 'failed';
    }
    if (outcome === 'open') this.release();
  }

  private drain(final: boolean): void {
    while (this.feed.refill(final, this.report)) this.advance();
  }

  private release(): void {
    const { driver, feed } = this;
    driver.builder.release();
    // Finding what `!` rules need costs the stack's depth, so a deep stack does it less often.
    if (feed.input.end < this.releaseAt) return;
    this.releaseAt = feed.input.end + driver.registers.sp;
    feed.release(driver.neededFrom(), driver.lastEnd);
  }

  /** Parses as far as the input allows. */
  private advance(): void {
    const { driver, feed } = this;
    for (;;) {
      if (this.waiting?.next().done === false) return;
      this.waiting = undefined;
      driver.settle();
      if (driver.sprint()) continue;
      const lexeme = feed.read(feed.cursor, driver);
      if (lexeme === undefined) return this.endDocumentIfComplete();
      if (lexeme.abandoned >= 0 && lexeme.token >= 0) this.suspect = lexeme;
      if (feed.isSkipped(lexeme)) feed.skip(lexeme);
      else if (lexeme.token !== END_OF_INPUT) this.take(lexeme);
      else if (this.finish(lexeme)) return;
    }
  }

  private take(lexeme: Lexeme): void {
    const { driver } = this;
    const { start, end } = lexeme;
    let token: number;
    do {
      token = driver.classify(lexeme.token, start, end);
      if (!driver.allows(token)) return this.fail(lexeme, token);
    } while (!driver.prepare(token));
    this.feed.cursor = lexeme;
    driver.shift(token, start, end);
  }

  /** Returns whether the parse is over. */
  private finish(end: Lexeme): boolean {
    const { driver, feed } = this;
    const complete = driver.isBetweenDocuments || driver.lookahead.canEnd(driver.trial);
    if (!complete) {
      this.fail(end, END_OF_INPUT);
      return false;
    }
    if (feed.endsInSkippedMode(end)) this.report(feed.unclosedMode(end, [])!);
    if (driver.onDocument === undefined) this.root = driver.accept();
    else if (!driver.isBetweenDocuments) driver.endDocument();
    return true;
  }

  private fail(lexeme: Lexeme, token: number): void {
    if (!this.purpose.building) reject();
    const { suspect, recovery } = this;
    const complaint = new Complaint(this.driver, this.feed, lexeme, token);
    const unclosed = suspect && this.feed.describeUnclosed(suspect);
    if (unclosed) {
      if (recovery === undefined) throw complaint.at(suspect, unclosed);
      this.waiting = recovery.abandon(complaint.at(suspect, unclosed));
    } else {
      if (recovery === undefined) throw complaint.toError();
      this.waiting = recovery.recover(lexeme, complaint);
    }
  }

  /** A document that nothing could extend is handed over at once. */
  private endDocumentIfComplete(): void {
    const { driver } = this;
    if (driver.onDocument === undefined || driver.isBetweenDocuments) return;
    const { lookahead, trial, tables } = driver;
    if (!lookahead.canEnd(trial)) return;
    const goesOn = (_: unknown, token: number): boolean =>
      token !== END_OF_INPUT && lookahead.within(trial, token) !== undefined;
    if (!tables.tokens.some(goesOn)) driver.endDocument();
  }

  /** Tries the text that is still unread as if the input ended here, up to its first error. */
  private foresee(): { trial: Trial; canEnd: boolean } {
    const { driver } = this;
    const { lookahead } = driver;
    const feed = this.feed.copy();
    let { trial } = driver;
    let valid = true;
    while (feed.refill(true, () => (valid = false)));
    try {
      for (let lexeme = feed.cursor; ;) {
        lexeme = feed.peek(lexeme, lookahead.contextOf(trial))!;
        if (lexeme.token === END_OF_INPUT) {
          const canEnd = valid && !feed.endsInSkippedMode(lexeme) && lookahead.canEnd(trial);
          return { trial, canEnd };
        }
        const next = lookahead.after(
          trial,
          driver.classify(lexeme.token, lexeme.start, lexeme.end),
        );
        if (next === undefined) break;
        trial = next;
      }
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
    }
    return { trial, canEnd: false };
  }
}
