// Finds the leftmost, longest matches of a goal in any text. A scout tries each start. A second
// parser reads each match again, with the user's actions.

import { advance } from '../parsing/moves.js';
import { limitOf, newParser } from '../parsing/parse.js';
import { placingRejections } from '../parsing/rejection.js';
import type { Machine, ParseOptions, ParserState } from '../parsing/state.js';
import { layoutOf } from '../scanning/layout.js';
import { BEGINNING, type Lexeme, lexemeAfter, textBetween } from '../scanning/reader.js';
import type { FindOptions, Match } from '../types.js';
import { candidateFinder } from './candidates.js';
import { readingUpTo, restart, stopScansBy } from './restart.js';
import { Scout } from './scout.js';

export class Finder {
  /** The scout's parser. Its input is the builder's too. */
  readonly reader: ParserState;
  /** All the text before this has been handed out. */
  done = 0;
  private readonly scout: Scout;
  private readonly builder: ParserState;
  private readonly onUnmatched: FindOptions['onUnmatched'];
  private readonly nextCandidate: (from: number) => number;

  /** `starts` are the scanner's first states in the default mode. */
  constructor(
    machine: Machine,
    starts: readonly number[],
    options: ParseOptions & FindOptions = {},
  ) {
    const { onUnmatched, maxMatchLength, ...own } = options;
    const unseen = { ...own, hooks: undefined, onSkip: undefined };
    const reader = (this.reader = newParser(machine, unseen, false));
    const builder = (this.builder = newParser(machine, own, true));
    builder.input = reader.input;
    builder.read = readingUpTo(machine, () => this.scout.matchEnd);
    stopScansBy(builder);
    this.onUnmatched = onUnmatched;
    this.nextCandidate = candidateFinder(reader, starts);
    this.scout = new Scout(reader, limitOf('maxMatchLength', maxMatchLength, 2 ** 24));
  }

  /** Yields each match, and nothing whenever it needs more input. */
  *search(): Generator<Match | undefined, void> {
    const { scout } = this;
    const { input } = this.reader;
    for (let from = 0; ;) {
      const start = this.nextCandidate(Math.max(from, input.origin));
      if (start === input.end) {
        this.passTo((from = start));
        if (input.final) return;
        yield;
        continue;
      }
      const first = this.lexemeAt(start);
      for (scout.begin(first); !scout.finish();) {
        this.passTo(start);
        yield;
      }
      from = Math.max(scout.matchEnd, start + 1);
      if (scout.matchEnd > start) yield this.build(first);
    }
  }

  private lexemeAt(start: number): Lexeme {
    const first = lexemeAfter(BEGINNING, BEGINNING.token, start, start);
    return this.reader.parts.looksBackTo
      ? { ...first, layout: { ...layoutOf(first), lineStart: start } }
      : first;
  }

  private passTo(end: number): void {
    const { reader } = this;
    const start = Math.max(this.done, reader.input.origin);
    this.done = end;
    if (end > start) this.onUnmatched?.({ text: textBetween(reader, start, end), start, end });
  }

  private build(first: Lexeme): Match {
    const { builder } = this;
    const { start } = first;
    this.passTo(start);
    restart(builder, first);
    builder.detach = this.reader.detach;
    // The tokens that a layout gives after the last one must be those for the end of an input.
    builder.runTo = this.scout.matchEnd + (builder.machine.definition.layOut ? 0 : 1);
    placingRejections(builder, () => advance(builder));
    const end = (this.done = Math.max(builder.lastEnd, start));
    return { text: textBetween(builder, start, end), start, end, value: builder.latest };
  }
}
