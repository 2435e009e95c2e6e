// Gets the parser past an error: by an `error` rule, else by a repair, else by skipping.

import type { ParseError } from '../errors/parse-error.js';
import { displayOf, listWords } from '../errors/wording.js';
import { END_OF_INPUT, ERROR_SYMBOL, isShift, operandOf } from '../format.js';
import { positionOf } from '../input/positions.js';
import { classify } from '../parsing/hard-coded.js';
import type { ParserState, Trial } from '../parsing/state.js';
import { findUnclosed, showToken, syntaxError } from '../parsing/syntax-error.js';
import { allowsAfter, trialOf, tryShift, tryToken } from '../parsing/trials.js';
import type { OpenMode } from '../scanning/modes.js';
import { type Allows, errorAt, type Lexeme } from '../scanning/reader.js';
import { isSkipped, skipLexeme } from '../scanning/scan.js';
import { actionOf } from '../tables/automata.js';
import type { Rows } from '../tables/rows.js';
import type { Position } from '../types.js';
import type { Repairs } from './attach.js';
import { type ClosingMove, findClosing } from './closing.js';
import type { ScannerRepairs } from './context.js';
import { HORIZON, Preview, type Seen, TOKENS_TO_SUCCEED, type Waiting } from './preview.js';
import { DELETE, KEEP, RepairSearch } from './repair.js';

/** The steps that one search may take. */
const MAX_STEPS = 20_000;
/** Searches save up steps as input goes by, so that a flood of errors stays cheap. */
const STEPS_PER_COLUMN = 10;
const STEPS_PER_LINE = 30 * STEPS_PER_COLUMN;
const STEPS_PER_ERROR = 200;
const MAX_SAVED_STEPS = 10 * MAX_STEPS;

/** How far down the stack to look for an `error` rule, or for a place to go on after skipping. */
const MAX_UNWIND = 100;

export class Recovery {
  private readonly parser: ParserState;
  private readonly repairs: Repairs;
  private readonly closings: Rows;
  private readonly scannerRepairs: readonly ScannerRepairs[];
  private preview: Preview;
  private savedSteps = MAX_SAVED_STEPS;
  private savedAt: Position | undefined = undefined;
  /** The last token that was reported. If it fails again, it has to go. */
  private reported: Lexeme | undefined = undefined;
  private hasErrorRules: boolean | undefined = undefined;

  constructor(
    parser: ParserState,
    repairs: Repairs,
    closings: Rows,
    scannerRepairs: readonly ScannerRepairs[],
  ) {
    this.parser = parser;
    this.repairs = repairs;
    this.closings = closings;
    this.scannerRepairs = scannerRepairs;
    this.preview = new Preview(parser, scannerRepairs);
  }

  /** Reports the error at the next token, and leaves the parser able to go on. */
  *recover(lexeme: Lexeme, token: number): Waiting<void> {
    const { parser, reported } = this;
    this.preview = new Preview(parser, this.scannerRepairs);
    if (findUnclosed(parser) !== undefined) {
      // The rest of the input is inside a string or a comment.
      this.report(syntaxError(parser, lexeme, token), 'skip');
      return yield* this.skipToEnd();
    }
    if (reported?.start === lexeme.start && reported.pushed === lexeme.pushed) {
      if (token !== END_OF_INPUT) return this.delete({ lexeme, token, before: parser.cursor });
      if (!this.complete()) throw syntaxError(parser, lexeme, token);
      return;
    }
    // At the end of the input, an `error` rule would throw away what only lacks its closing.
    const beforeChoice =
      token === END_OF_INPUT ? undefined : this.endForkForErrorRule(lexeme, token);
    const slot = token === END_OF_INPUT || parser.fork ? undefined : this.findErrorRule();
    const edits = slot === undefined ? yield* this.search(lexeme) : undefined;
    this.reported = lexeme;
    const error =
      beforeChoice ??
      syntaxError(parser, lexeme, token, this.describeMissing(lexeme, token, edits));
    this.report(error, slot !== undefined ? 'rule' : edits !== undefined ? 'repair' : 'skip');
    if (slot !== undefined) yield* this.useErrorRule(slot, lexeme);
    else if (edits !== undefined) yield* this.apply(edits);
    else yield* this.skipAhead();
  }

  private report(error: ParseError, recovery: ParseError['recovery']): void {
    error.recovery = recovery;
    const { report } = this.parser.moves;
    report(error);
  }

  /** Tells of the tokens that a repair inserts at this point, if that is all it does here. */
  private describeMissing(
    lexeme: Lexeme,
    token: number,
    edits: readonly number[] = [],
  ): string | undefined {
    const { parser } = this;
    const here = edits.slice(0, [...edits, KEEP].indexOf(KEEP));
    if (token < 0 || here.length === 0 || here.includes(DELETE)) return undefined;
    const names = listWords(
      here.map((edit) => displayOf(parser.automata.tokens[edit]!)),
      'and',
    );
    return `missing ${names} ${token === END_OF_INPUT ? 'at' : 'before'} ${showToken(parser, lexeme, token)}`;
  }

  private *skipToEnd(): Waiting<void> {
    const { parser } = this;
    let seen;
    while ((seen = yield* this.next()).token !== END_OF_INPUT) this.discard(seen.lexeme);
    const { lexeme } = seen;
    if (!this.complete())
      throw errorAt(parser, lexeme.start, lexeme.end, 'unexpected end of input');
    parser.cursor = { ...lexeme, modes: undefined, layout: undefined };
  }

  /** The next token for the parser. Skipped tokens before it are consumed, but it is not. */
  private *next(allows: Allows = this.parser.allows): Waiting<Seen> {
    const { parser } = this;
    for (;;) {
      const before = parser.cursor;
      const lexeme = parser.read(parser, before, allows);
      if (lexeme === undefined) yield;
      else if (isSkipped(parser, lexeme)) skipLexeme(parser, lexeme);
      else return { lexeme, before, token: lexeme.token };
    }
  }

  private *search(lexeme: Lexeme): Waiting<number[] | undefined> {
    // Offsets would make strings and bytes recover differently.
    const at = positionOf(this.parser.input, lexeme.start);
    const { line, column } = this.savedAt ?? at;
    const columns = at.line > line ? at.column : at.column - column;
    const earned = (at.line - line) * STEPS_PER_LINE + columns * STEPS_PER_COLUMN + STEPS_PER_ERROR;
    const saved = Math.min(this.savedSteps + earned, MAX_SAVED_STEPS);
    const steps = Math.min(saved, MAX_STEPS);
    const search = new RepairSearch(this.preview, steps);
    const edits = yield* search.find(this.parser.cursor);
    this.savedSteps = saved - steps + Math.max(search.steps, 0);
    this.savedAt = at;
    return edits;
  }

  private *apply(edits: readonly number[]): Waiting<void> {
    const { parser } = this;
    for (const [index, edit] of edits.entries()) {
      if (edit >= 0) {
        if (!parser.allows(edit)) return;
        while (!parser.moves.prepare(parser, edit));
        this.insert(edit);
        continue;
      }
      // A hook on the way may have changed how the input reads since the search.
      const seen = yield* this.next();
      const { start, end } = seen.lexeme;
      const token = classify(parser, seen.token, start, end);
      if (token === END_OF_INPUT || (edit === KEEP && !parser.allows(token))) return;
      // Text that is no token, further on, is a mistake of its own.
      if (token < 0 && edits.slice(0, index).includes(KEEP)) return;
      if (edit === DELETE) {
        this.delete(seen);
        continue;
      }
      parser.cursor = seen.lexeme;
      while (!parser.moves.prepare(parser, token));
      parser.moves.shift(parser, token, start, end);
    }
  }

  private insert(token: number): void {
    const { parser, repairs } = this;
    const at = repairs.trailing?.end ?? parser.lastEnd;
    const { name } = parser.automata.tokens[token]!;
    repairs.shift({ kind: 'inserted', token: name, start: at, end: at });
    parser.cursor = this.preview.afterInserting(parser.cursor, token);
    parser.moves.shift(parser, token, at, at);
  }

  /** Leaves out a token that should not have been there. */
  private delete(seen: Seen): void {
    this.discard(this.preview.afterDeleting(seen));
  }

  /** Passes over a token, which still changes the mode: what is skipped may hold whole strings. */
  private discard(lexeme: Lexeme): void {
    this.parser.cursor = lexeme;
    if (lexeme.end > lexeme.start || lexeme.layout === undefined)
      this.repairs.skip(lexeme.start, lexeme.end);
  }

  /** An `error` rule needs one stack. Returns the error as it was with all choices still open. */
  private endForkForErrorRule(lexeme: Lexeme, token: number): ParseError | undefined {
    const { parser } = this;
    const { automata } = parser;
    const shiftsError = (_: number, state: number): boolean =>
      isShift(actionOf(automata, state, ERROR_SYMBOL));
    if (
      parser.fork === undefined ||
      !(this.hasErrorRules ??= automata.shiftSteps.some(shiftsError))
    )
      return undefined;
    const error = syntaxError(parser, lexeme, token);
    parser.moves.choose!(parser);
    return error;
  }

  /** The height of the stack at which `error` can be shifted. */
  private findErrorRule(): number | undefined {
    const { parser } = this;
    const { stack, sp } = parser;
    if (tryToken(parser, trialOf(parser), ERROR_SYMBOL)) return sp;
    for (let slot = sp - 1; slot >= Math.max(0, sp - MAX_UNWIND); slot--) {
      if (isShift(actionOf(parser.automata, stack[slot]!, ERROR_SYMBOL))) return slot;
    }
    return undefined;
  }

  /** As in yacc: `error` stands for the symbols above a slot, and the tokens that can't follow. */
  private *useErrorRule(slot: number, first: Lexeme): Waiting<void> {
    const { parser, repairs } = this;
    const start = parser.starts.slice(slot, parser.sp).find((offset) => offset >= 0);
    if (slot < parser.sp) {
      parser.top = parser.heights[slot]!;
      parser.floor = Math.min(parser.floor, parser.top);
      parser.state = parser.stack[slot]!;
      parser.sp = slot;
    }
    while (!parser.moves.prepare(parser, ERROR_SYMBOL));
    if (start !== undefined) repairs.discard(start, parser.lastEnd);
    const trial = tryShift(parser, trialOf(parser), ERROR_SYMBOL);
    if (start !== undefined) parser.cursor = yield* this.chooseModes(start, trial);
    const allows = allowsAfter(parser, trial);
    for (;;) {
      const { token } = yield* this.preview.after(parser.cursor, trial);
      if (token === END_OF_INPUT || allows(token)) break;
      this.discard((yield* this.next(allows)).lexeme);
    }
    const covered = repairs.trailing ?? { start: first.start, end: first.start };
    parser.moves.shift(parser, ERROR_SYMBOL, covered.start, covered.end);
  }

  /**
   * The modes that were opened from `start` on may yet be closed, as by a string's last quote, or
   * never. Returns the cursor with them or without, whichever lets more of the input parse.
   */
  private *chooseModes(start: number, trial: Trial): Waiting<Lexeme> {
    const { parser, preview } = this;
    const { cursor } = parser;
    let modes = cursor.modes as OpenMode | undefined;
    while (modes !== undefined && modes.start >= start) modes = modes.below;
    if (modes === cursor.modes) return cursor;
    function* score(first: Lexeme): Waiting<number> {
      for (let from = first, skipped = 0; skipped < HORIZON; skipped++) {
        const { lexeme, token } = yield* preview.after(from, trial);
        if (token === END_OF_INPUT) break;
        if (parser.moves.after(parser, trial, token))
          return (yield* preview.reach(from, trial, HORIZON)) - skipped / HORIZON;
        from = lexeme;
      }
      return -1;
    }
    const closed = { ...cursor, modes };
    return (yield* score(closed)) > (yield* score(cursor)) ? closed : cursor;
  }

  /** Skips to where the input fits, perhaps after closing some of the open constructs. */
  private *skipAhead(): Waiting<void> {
    const { parser, preview } = this;
    parser.moves.choose?.(parser);
    const way: ClosingMove[] = [{ action: 0, trial: trialOf(parser) }];
    for (
      let moves;
      way.length < MAX_UNWIND &&
      (moves = findClosing(parser, this.closings, way.at(-1)!.trial)).length;
    ) {
      way.push(...moves);
    }
    for (;;) {
      let { cursor } = parser;
      for (const [index, { action, trial }] of way.entries()) {
        if (index > 0 && !isShift(action)) continue;
        if (index > 0) cursor = preview.afterInserting(cursor, operandOf(action));
        const count = yield* preview.reach(cursor, trial, TOKENS_TO_SUCCEED);
        if (count === TOKENS_TO_SUCCEED) return this.follow(way.slice(1, index + 1));
      }
      const seen = yield* this.next();
      if (seen.token === END_OF_INPUT) return yield* this.skipToEnd();
      this.delete(seen);
    }
  }

  /** Closes everything that is open, and returns whether that could be done. */
  private complete(): boolean {
    const { parser } = this;
    while (!parser.allows(END_OF_INPUT)) {
      parser.moves.choose?.(parser);
      const moves = findClosing(parser, this.closings, trialOf(parser));
      if (moves.length === 0) return false;
      this.follow(moves);
    }
    return true;
  }

  private follow(moves: readonly ClosingMove[]): void {
    const { parser } = this;
    for (const { action } of moves) {
      if (isShift(action)) this.insert(operandOf(action));
      else parser.moves.reduce(parser, operandOf(action));
    }
  }
}
