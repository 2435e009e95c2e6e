// Tries one start after another, building nothing, to learn where the longest match from each ends.

import { END_OF_INPUT, MAX_REREAD } from '../format.js';
import { classify, runHardCoded } from '../parsing/hard-coded.js';
import { settle } from '../parsing/moves.js';
import type { ParserState } from '../parsing/state.js';
import { allowsAfter, expectedAfter, trialOf } from '../parsing/trials.js';
import { BEGINNING, errorAt, type Lexeme, type Read } from '../scanning/reader.js';
import { FirstTokens } from './long-tokens.js';
import { LostCauses } from './lost-causes.js';
import { readingUpTo, restart, stopScansBy } from './restart.js';

export class Scout {
  /** Where the longest match ends, or its start if there is none. */
  matchEnd = 0;
  private readonly parser: ParserState;
  private readonly maxLength: number;
  private readonly firstTokens = new FirstTokens();
  private readonly lostCauses: LostCauses;
  private readonly readEnd: Read;
  private first = BEGINNING;
  private firstEnd = 0;
  /** No attempt has read past this. */
  private reached = 0;
  private usesRun = false;
  /** Whether a match may end among the tokens that `run` took, and after `matchEnd`. */
  private isUnsure = false;

  constructor(parser: ParserState, maxLength: number) {
    this.parser = parser;
    this.maxLength = maxLength;
    this.lostCauses = new LostCauses(parser);
    this.readEnd = readingUpTo(parser.machine, () => 0);
    stopScansBy(parser, (scan) => this.firstTokens.goesOn(scan));
  }

  begin(first: Lexeme): void {
    const { parser } = this;
    this.lostCauses.forgetBefore(first.start);
    // `run` heeds no lost causes, so it gets only fresh text. It also takes the skipped text after a
    // match, which would change the tokens that a layout gives at the end.
    this.rewind(first, first.start >= this.reached && !parser.machine.definition.layOut);
    parser.runTo = first.start + this.maxLength;
  }

  /** Returns false if it needs more input. */
  finish(): boolean {
    if (!this.readOn()) return false;
    const { end } = this.parser.cursor;
    this.reached = Math.max(this.reached, end);
    const wasWasteful =
      this.firstEnd >= 0 && end - Math.max(this.firstEnd, this.matchEnd) > MAX_REREAD;
    if (!wasWasteful && !this.isUnsure) return true;
    if (wasWasteful) this.lostCauses.startTracing();
    this.rewind(this.first, false);
    this.readOn();
    if (wasWasteful) this.lostCauses.stopTracing(this.matchEnd);
    return true;
  }

  private rewind(first: Lexeme, usesRun: boolean): void {
    restart(this.parser, first);
    this.firstTokens.begin(this.parser, first);
    this.first = first;
    this.matchEnd = first.start;
    this.firstEnd = -1;
    this.usesRun = usesRun;
    this.isUnsure = false;
  }

  private readOn(): boolean {
    const { parser, maxLength, first } = this;
    const { start } = first;
    for (;;) {
      const { cursor, lastEnd } = parser;
      const lexeme = parser.read(parser, cursor, parser.allows);
      const isTooLong = (lexeme?.end ?? parser.waiting?.at ?? start) - start > maxLength;
      if (isTooLong || lexeme === undefined) {
        // A match that no token could lengthen doesn't depend on what follows it.
        if (expectedAfter(parser, trialOf(parser)).length === 0) return true;
        if (!isTooLong) return false;
        const reason = `a match may be longer than maxMatchLength (${maxLength})`;
        throw errorAt(parser, start, start, reason);
      }
      const token = classify(parser, lexeme);
      if (token <= END_OF_INPUT) return true;
      if (parser.automata.tokens[token]!.skip) {
        if (cursor === first) return true;
        parser.cursor = lexeme;
        continue;
      }
      if (!parser.allows(token)) return true;
      parser.moves.prepare(parser, token);
      parser.cursor = lexeme;
      parser.moves.shift(parser, token, lexeme.start, lexeme.end);
      if (this.firstEnd < 0) this.firstEnd = lexeme.end;
      if (this.lostCauses.isLost(lastEnd)) return true;
      if (lexeme.end > lexeme.start) this.noteEnd(lexeme.end);
      if (this.usesRun && parser.fork === undefined) this.letRun();
    }
  }

  private letRun(): void {
    const { parser } = this;
    const { lastEnd } = parser;
    do settle(parser);
    while (runHardCoded(parser));
    if (parser.lastEnd === lastEnd) return;
    this.isUnsure = true;
    this.noteEnd(parser.lastEnd);
  }

  private noteEnd(end: number): void {
    if (!this.canEnd()) return;
    this.matchEnd = end;
    this.isUnsure = false;
  }

  private canEnd(): boolean {
    const { parser } = this;
    if (parser.machine.definition.layOut === undefined) return parser.allows(END_OF_INPUT);
    let trial = trialOf(parser);
    for (let lexeme = parser.cursor; lexeme.token !== END_OF_INPUT;) {
      lexeme = this.readEnd(parser, lexeme, allowsAfter(parser, trial))!;
      const next = parser.moves.after(parser, trial, lexeme.token, lexeme.afterBreak);
      if (next === undefined) return false;
      trial = next;
    }
    return true;
  }
}
