// Finds the leftmost, longest matches of a goal in any text. One parser tries each start and builds
// nothing. A second parses each match again, with the user's actions.

import { END_OF_INPUT, MAX_REREAD } from '../format.js';
import { advance } from '../parsing/moves.js';
import { classify } from '../parsing/hard-coded.js';
import { limitOf, newParser } from '../parsing/parse.js';
import { placingRejections } from '../parsing/rejection.js';
import type { Machine, ParseOptions, ParserState } from '../parsing/state.js';
import { allowsAfter, expectedAfter, trialOf } from '../parsing/trials.js';
import type { Waiting } from '../recovery/preview.js';
import { layoutOf } from '../scanning/layout.js';
import {
  BEGINNING,
  errorAt,
  type Lexeme,
  lexemeAfter,
  type Read,
  textBetween,
} from '../scanning/reader.js';
import { scanToken } from '../scanning/scan.js';
import type { FindOptions, Match } from '../types.js';
import { candidateFinder } from './candidates.js';
import { FirstTokens } from './long-tokens.js';
import { LostCauses } from './lost-causes.js';

/** Reads as if the input ended at an offset. */
function readingUpTo({ definition }: Machine, end: () => number): Read {
  const { scan = scanToken, layOut } = definition;
  const read: Read = (reader, from, allows) =>
    from.end < end()
      ? scan(reader, from, allows)
      : lexemeAfter(from, END_OF_INPUT, from.end, from.end);
  return layOut?.(read) ?? read;
}

function restart(parser: ParserState, first: Lexeme): void {
  parser.cursor = first;
  parser.state = parser.goal;
  parser.lastEnd = first.end;
  parser.sp = parser.lowest = parser.top = parser.floor = 0;
  parser.fork = parser.waiting = undefined;
}

export class Finder {
  /** Its input is the builder's too. */
  readonly scout: ParserState;
  /** All the text before this has been handed out. */
  done = 0;
  private readonly builder: ParserState;
  private readonly onUnmatched: FindOptions['onUnmatched'];
  private readonly maxLength: number;
  private readonly nextCandidate: (from: number) => number;
  private readonly firstTokens = new FirstTokens();
  private readonly lostCauses: LostCauses;
  private readonly readEnd: Read;
  private matchEnd = 0;
  /** How much the last attempt read after its first token and after its match. */
  private wasted = 0;

  /** `starts` are the scanner's first states in the default mode. */
  constructor(
    machine: Machine,
    starts: readonly number[],
    options: ParseOptions & FindOptions = {},
  ) {
    const { onUnmatched, maxMatchLength, ...own } = options;
    const scout = (this.scout = newParser(machine, { ...own, hooks: undefined }, false));
    const builder = (this.builder = newParser(machine, own, true));
    const { parts } = scout;
    for (const parser of [scout, builder]) {
      // No error will name a token that the parser can't take, so none is read for one.
      const goesOn: typeof parts.goesOn = (reader, scan, allows) =>
        allows === parser.allows &&
        (parts.goesOn?.(reader, scan, allows) ?? true) &&
        (parser === builder || this.firstTokens.goesOn(scan));
      Object.assign(parser, {
        input: scout.input,
        parts: { ...parts, goesOn, unclosed: undefined },
        runFrom: Infinity,
      });
    }
    builder.read = readingUpTo(machine, () => this.matchEnd);
    this.onUnmatched = onUnmatched;
    this.maxLength = limitOf('maxMatchLength', maxMatchLength, 2 ** 24);
    this.nextCandidate = candidateFinder(scout, starts);
    this.lostCauses = new LostCauses(scout);
    this.readEnd = readingUpTo(machine, () => 0);
  }

  /** Yields each match, and nothing whenever it needs more input. */
  *search(): Generator<Match | undefined, void> {
    const { scout, lostCauses } = this;
    const { input } = scout;
    for (let from = 0; ;) {
      const start = this.nextCandidate(Math.max(from, input.origin));
      if (start === input.end) {
        this.passTo((from = start));
        if (input.final) return;
        yield;
        continue;
      }
      lostCauses.forgetBefore(start);
      const first = this.lexemeAt(start);
      for (const attempt = this.attempt(first); !attempt.next().done;) {
        this.passTo(start);
        yield;
      }
      if (this.wasted > MAX_REREAD) {
        lostCauses.startTracing();
        this.attempt(first).next();
        lostCauses.stopTracing(this.matchEnd);
      }
      from = Math.max(this.matchEnd, start + 1);
      if (this.matchEnd > start) yield this.build(first);
    }
  }

  private lexemeAt(start: number): Lexeme {
    const first = lexemeAfter(BEGINNING, BEGINNING.token, start, start);
    return this.scout.parts.looksBackTo
      ? { ...first, layout: { ...layoutOf(first), lineStart: start } }
      : first;
  }

  private passTo(end: number): void {
    const { scout } = this;
    const start = Math.max(this.done, scout.input.origin);
    this.done = end;
    if (end > start) this.onUnmatched?.({ text: textBetween(scout, start, end), start, end });
  }

  /** Leaves in `matchEnd` where the longest match ends, or its start if there is none. */
  private *attempt(first: Lexeme): Waiting<void> {
    const { scout, maxLength } = this;
    const { start } = first;
    restart(scout, first);
    this.firstTokens.begin(scout, first);
    this.matchEnd = start;
    let firstEnd = Infinity;
    for (;;) {
      const { cursor, lastEnd } = scout;
      const lexeme = scout.read(scout, cursor, scout.allows);
      const isTooLong = (lexeme?.end ?? scout.waiting?.at ?? start) - start > maxLength;
      // A match that no token could lengthen doesn't depend on what follows it.
      if ((isTooLong || !lexeme) && expectedAfter(scout, trialOf(scout)).length === 0) break;
      if (isTooLong) {
        throw errorAt(
          scout,
          start,
          start,
          `a match may be longer than maxMatchLength (${maxLength})`,
        );
      }
      if (lexeme === undefined) {
        yield;
        continue;
      }
      const token = classify(scout, lexeme);
      if (token <= END_OF_INPUT) break;
      if (scout.automata.tokens[token]!.skip) {
        if (cursor === first) break;
        scout.cursor = lexeme;
        continue;
      }
      if (!scout.allows(token)) break;
      scout.moves.prepare(scout, token);
      scout.cursor = lexeme;
      scout.moves.shift(scout, token, lexeme.start, lexeme.end);
      firstEnd = Math.min(firstEnd, lexeme.end);
      if (this.lostCauses.isLost(lastEnd)) break;
      if (lexeme.end > lexeme.start && this.canEnd()) this.matchEnd = lexeme.end;
    }
    this.wasted = scout.cursor.end - Math.max(firstEnd, this.matchEnd);
  }

  private canEnd(): boolean {
    const { scout } = this;
    if (scout.machine.definition.layOut === undefined) return scout.allows(END_OF_INPUT);
    let trial = trialOf(scout);
    for (let lexeme = scout.cursor; lexeme.token !== END_OF_INPUT;) {
      lexeme = this.readEnd(scout, lexeme, allowsAfter(scout, trial))!;
      const next = scout.moves.after(scout, trial, lexeme.token, lexeme.afterBreak);
      if (next === undefined) return false;
      trial = next;
    }
    return true;
  }

  private build(first: Lexeme): Match {
    const { builder } = this;
    const { start } = first;
    this.passTo(start);
    restart(builder, first);
    builder.detach = this.scout.detach;
    placingRejections(builder, () => advance(builder));
    const end = (this.done = Math.max(builder.lastEnd, start));
    return { text: textBetween(builder, start, end), start, end, value: builder.latest };
  }
}
