import type { Complaint } from './complaint.js';
import type { Driver } from './driver.js';
import type { ParseError } from './errors.js';
import { type ExitMove, findExit } from './exit.js';
import type { Feed } from './feed.js';
import { END_OF_INPUT, ERROR_SYMBOL, isShift, operandOf } from './format.js';
import { Preview, TOKENS_TO_SUCCEED, type Waiting } from './preview.js';
import { DELETE, KEEP, RepairSearch } from './repair.js';
import type { Lexeme } from './scanner.js';

/** The steps that one search may take. */
const MAX_STEPS = 20_000;
/** Searches save up steps as input goes by, so that a flood of errors stays cheap. */
const STEPS_PER_UNIT = 10;
const STEPS_PER_ERROR = 200;
const MAX_SAVED_STEPS = 10 * MAX_STEPS;

/** How far down the stack to look for an `error` rule, or for a place to go on after skipping. */
const MAX_UNWIND = 100;

/** Gets the parser past an error: by an `error` rule, else by a repair, else by skipping. */
export class Recovery {
  private readonly driver: Driver;
  private readonly feed: Feed;
  private readonly report: (error: ParseError) => void;
  private savedSteps = MAX_SAVED_STEPS;
  private savedAt = 0;
  /** The last token that was reported. If it fails again, it has to go. */
  private reported: Lexeme | undefined = undefined;

  constructor(driver: Driver, feed: Feed, report: (error: ParseError) => void) {
    this.driver = driver;
    this.feed = feed;
    this.report = report;
  }

  /** Says that the parser has gone back, so that its errors are new again. */
  forget(): void {
    this.reported = undefined;
    this.savedSteps = MAX_SAVED_STEPS;
    this.savedAt = 0;
  }

  /** Reports the error at the feed's next token, and leaves the parser able to go on. */
  *recover(lexeme: Lexeme, complaint: Complaint): Waiting<void> {
    const { reported } = this;
    const preview = new Preview(this.driver, this.feed);
    if (reported?.start === lexeme.start && reported.pushed === lexeme.pushed) {
      if (lexeme.token !== END_OF_INPUT) return this.delete(lexeme);
      if (!this.complete()) throw complaint.toError();
      return;
    }
    // At the end of the input, an `error` rule would throw away what only lacks its closing.
    const slot = lexeme.token === END_OF_INPUT ? undefined : this.findErrorRule();
    const edits = slot === undefined ? yield* this.search(preview, lexeme) : undefined;
    this.reported = lexeme;
    const here = edits?.slice(0, [...edits, KEEP].indexOf(KEEP));
    const error = complaint.toError(here?.every((edit) => edit >= 0) ? here : []);
    error.recovery = slot !== undefined ? 'rule' : edits !== undefined ? 'repair' : 'skip';
    this.report(error);
    if (slot !== undefined) yield* this.useErrorRule(slot, lexeme, preview);
    else if (edits !== undefined) this.apply(edits);
    else yield* this.skipAhead(preview);
  }

  /** Gives up on the rest of the input, which is inside an unclosed string or comment. */
  abandon(error: ParseError): Waiting<void> {
    error.recovery = 'skip';
    this.report(error);
    return this.skipToEnd();
  }

  private *skipToEnd(): Waiting<void> {
    let lexeme;
    while ((lexeme = yield* this.next()).token !== END_OF_INPUT) this.delete(lexeme);
    this.feed.cursor = { ...lexeme, modes: undefined };
    if (!this.complete())
      throw this.feed.error(lexeme.start, lexeme.end, 'unexpected end of input');
  }

  private *next(): Waiting<Lexeme> {
    let lexeme;
    while ((lexeme = this.feed.next(this.driver)) === undefined) yield;
    return lexeme;
  }

  private *search(preview: Preview, lexeme: Lexeme): Waiting<number[] | undefined> {
    const at = this.feed.input.unitsBefore(lexeme.start);
    const earned = (at - this.savedAt) * STEPS_PER_UNIT + STEPS_PER_ERROR;
    const saved = Math.min(this.savedSteps + earned, MAX_SAVED_STEPS);
    const steps = Math.min(saved, MAX_STEPS);
    const search = new RepairSearch(this.driver, preview, steps);
    const edits = yield* search.find(this.feed.cursor);
    this.savedSteps = saved - steps + Math.max(search.steps, 0);
    this.savedAt = at;
    return edits;
  }

  private apply(edits: readonly number[]): void {
    const { driver, feed } = this;
    for (const [index, edit] of edits.entries()) {
      if (edit >= 0) {
        if (!driver.allows(edit)) return;
        while (!driver.prepare(edit));
        this.insert(edit);
        continue;
      }
      // A hook on the way may have changed how the input reads since the search.
      const lexeme = feed.next(driver);
      if (lexeme === undefined || lexeme.token === END_OF_INPUT) return;
      const token = driver.classify(lexeme.token, lexeme.start, lexeme.end);
      if (edit === KEEP && !driver.allows(token)) return;
      // Text that is no token, further on, is a mistake of its own.
      if (token < 0 && edits.slice(0, index).includes(KEEP)) return;
      feed.cursor = lexeme;
      if (edit === DELETE) this.delete(lexeme);
      else driver.take(token, lexeme.start, lexeme.end);
    }
  }

  private insert(token: number): void {
    const { driver } = this;
    const at = driver.marks.trailing?.end ?? driver.lastEnd;
    const name = driver.tables.tokens[token]!.name;
    driver.marks.shift(driver.registers.sp, { kind: 'inserted', token: name, start: at, end: at });
    driver.shift(token, at, at);
  }

  private delete(lexeme: Lexeme): void {
    this.feed.cursor = lexeme;
    this.driver.marks.skip(lexeme.start, lexeme.end);
  }

  /** The height of the stack at which `error` can be shifted. */
  private findErrorRule(): number | undefined {
    const { driver } = this;
    const { stack, sp } = driver.registers;
    if (driver.lookahead.within(driver.trial, ERROR_SYMBOL)) return sp;
    for (let slot = sp - 1; slot >= Math.max(0, sp - MAX_UNWIND); slot--) {
      if (isShift(driver.tables.action(stack[slot]!, ERROR_SYMBOL))) return slot;
    }
    return undefined;
  }

  /** As in yacc: `error` stands for the symbols above a slot, and the tokens that can't follow. */
  private *useErrorRule(slot: number, first: Lexeme, preview: Preview): Waiting<void> {
    const { driver, feed } = this;
    const start = driver.unwind(slot);
    while (!driver.prepare(ERROR_SYMBOL));
    if (start !== undefined) driver.marks.discard(start, driver.lastEnd);
    const trial = driver.lookahead.shift(driver.trial, ERROR_SYMBOL);
    for (;;) {
      const { lexeme, token } = yield* preview.after(feed.cursor, trial);
      if (token === END_OF_INPUT || driver.lookahead.after(trial, token)) break;
      feed.next(driver.lookahead.contextOf(trial));
      this.delete(lexeme);
    }
    const covered = driver.marks.trailing ?? { start: first.start, end: first.start };
    driver.shift(ERROR_SYMBOL, covered.start, covered.end);
  }

  /** Skips to where the input fits, perhaps after closing some of the open constructs. */
  private *skipAhead(preview: Preview): Waiting<void> {
    const { driver, feed } = this;
    const way: ExitMove[] = [{ action: 0, trial: driver.trial }];
    for (
      let exit;
      way.length < MAX_UNWIND && (exit = findExit(driver, way.at(-1)!.trial)).length;
    ) {
      way.push(...exit);
    }
    for (;;) {
      for (const [index, { action, trial }] of way.entries()) {
        if (index > 0 && !isShift(action)) continue;
        const count = yield* preview.reach(feed.cursor, trial, TOKENS_TO_SUCCEED);
        if (count === TOKENS_TO_SUCCEED) return this.follow(way.slice(1, index + 1));
      }
      const { lexeme } = yield* preview.after(feed.cursor, driver.trial);
      if (lexeme.token === END_OF_INPUT) return yield* this.skipToEnd();
      feed.next(driver);
      this.delete(lexeme);
    }
  }

  /** Closes everything that is open, and returns whether that could be done. */
  private complete(): boolean {
    const { driver } = this;
    while (!driver.isBetweenDocuments && !driver.lookahead.canEnd(driver.trial)) {
      const exit = findExit(driver, driver.trial);
      if (exit.length === 0) return false;
      this.follow(exit);
    }
    return true;
  }

  private follow(moves: readonly ExitMove[]): void {
    for (const { action } of moves) {
      if (isShift(action)) this.insert(operandOf(action));
      else this.driver.reduce(operandOf(action));
    }
  }
}
