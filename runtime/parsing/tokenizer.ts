// Yields the tokens of the chunks given so far. It scans a batch ahead.

import { END_OF_INPUT, ENTRY_SIZE, SCANNING_ONLY } from '../format.js';
import { setChunk } from '../input/decoder.js';
import { describeNoMatch } from '../scanning/describe.js';
import { type Allows, errorAt, textBetween, tokenOf } from '../scanning/reader.js';
import { isSkipped, refill, skipLexeme } from '../scanning/scan.js';
import type { Chunk, ScannedToken } from '../types.js';
import { tokenText } from './builder.js';
import { runHardCoded } from './hard-coded.js';
import { newParser } from './parse.js';
import type { Machine, ParserState, Trial } from './state.js';
import { trialOf } from './trials.js';

const BATCH_SIZE = 256;

export class Tokenizer implements IterableIterator<ScannedToken> {
  readonly parser: ParserState;
  /** Whether the last chunk has been given. */
  final = false;
  /** Where tokens depend on the parser: its stack, until it meets an error. */
  private trial: Trial | undefined;
  private batch: ScannedToken[] = [];
  private index = 0;
  private finished = false;
  /** Held until the tokens before it have been taken. */
  private failure: [error: unknown] | undefined = undefined;

  constructor(machine: Machine, options: object | undefined) {
    const parser = (this.parser = newParser(
      machine,
      options && { ...options, reclassify: undefined },
      true,
    ));
    const needsParser =
      machine.definition.layOut || parser.automata.tokens.some((token) => token.contextual);
    this.trial = needsParser ? trialOf(parser) : undefined;
    if (needsParser || parser.keepsSkipped) parser.runFrom = Infinity;
    parser.state = SCANNING_ONLY;
    parser.build = (_, from, to) => this.collect(from, to);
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

  private collect(tapeStart: number, tapeEnd: number): void {
    const { parser, batch } = this;
    const { base, machine, automata } = parser;
    const { tape } = machine;
    for (let i = tapeStart; i < tapeEnd; i += ENTRY_SIZE) {
      const { name, literal } = automata.tokens[tape[i]!]!;
      const from = tape[i + 2]!;
      const to = tape[i + 3]!;
      batch.push({
        type: name,
        text: literal ?? tokenText(parser, from, to),
        start: base + from,
        end: base + to,
      });
    }
  }

  private scanBatch(): boolean {
    this.batch = [];
    this.index = 0;
    try {
      // `onSkip` is called as tokens are scanned, so with it they are scanned one at a time.
      const size = this.parser.keepsSkipped ? 1 : BATCH_SIZE;
      while (!this.finished && this.batch.length < size && this.scanMore());
    } catch (error) {
      this.failure = [error];
      this.finished = true;
    }
    if (this.batch.length === 0 && this.failure?.length) throw this.failure.pop();
    return this.batch.length > 0;
  }

  /** Returns whether there is input to go on with. */
  private scanMore(): boolean {
    const { parser, trial } = this;
    if (runHardCoded(parser)) return true;
    const allows: Allows = (token, afterBreak) =>
      !!trial && !!parser.moves.after(parser, trial, token, afterBreak);
    const lexeme = parser.read(parser, parser.cursor, allows);
    if (lexeme === undefined) return refill(parser, this.final, parser.moves.report);
    if (isSkipped(parser, lexeme)) {
      skipLexeme(parser, lexeme);
      return true;
    }
    const { token, start, end } = (parser.cursor = lexeme);
    if (token < 0) {
      throw errorAt(
        parser,
        start,
        end,
        describeNoMatch(parser, lexeme, allows),
        textBetween(parser, start, end),
      );
    }
    const unclosed = parser.parts.unclosed?.(parser, lexeme, [], true);
    if (unclosed !== undefined) throw unclosed;
    this.finished = token === END_OF_INPUT;
    if (!this.finished) this.batch.push(tokenOf(parser, token, start, end));
    this.trial = trial && parser.moves.after(parser, trial, token, lexeme.afterBreak);
    parser.lastEnd = end;
    return true;
  }
}

export function tokenizeWhole(
  machine: Machine,
  input: Chunk,
  options?: object,
): IterableIterator<ScannedToken> {
  const tokenizer = new Tokenizer(machine, options);
  setChunk(tokenizer.parser.input, input);
  tokenizer.final = true;
  return tokenizer;
}
