// What scanning works on. Its results are immutable, so looking ahead, going back to a checkpoint
// and trying a repair are all just reading on from another lexeme.

import { ParseError } from '../errors/parse-error.js';
import { type Input, type Piece, sliceInput } from '../input/pieces.js';
import { positionOf } from '../input/positions.js';
import type { Automata } from '../tables/automata.js';
import type { ScannedToken, ScanOptions } from '../types.js';

/** In place of a token: text that is none. */
export const NO_MATCH = -1;

/** A token that was read. It is also the place that reading goes on from. */
export interface Lexeme {
  readonly token: number;
  readonly start: number;
  readonly end: number;
  /** The state in which a longer token was given up, or -1. */
  readonly abandoned: number;
  /** What modes.ts and layout.ts keep. */
  readonly modes: object | undefined;
  readonly layout: object | undefined;
  /** How many tokens from an outside scanner have been read. */
  readonly pushed: number;
  /** Why it is no token, where the text alone doesn't tell. */
  readonly fault?: string;
  /** A contextual token that the parser can't take, read only so that the error can name it. */
  readonly misplaced?: true;
  /** A line break lies before it, which rules out those choices of `%glr` that have `%nobreak`. */
  readonly afterBreak?: true;
}

/** Says whether the parser can take a token, perhaps one that has a line break before it. */
export type Allows = (token: number, afterBreak?: boolean) => boolean;

/** Gives the token after `from`, skipped or not, or nothing until more input comes. */
export type Read = (reader: Reader, from: Lexeme, allows: Allows) => Lexeme | undefined;

/** A token in progress: the DFA is in `state` at `at`, and the best so far is `token`, to `end`. */
export interface Scan {
  readonly from: Lexeme;
  readonly start: number;
  at: number;
  state: number;
  token: number;
  end: number;
  /** The contextual tokens that the parser has turned down. */
  refused: readonly number[] | undefined;
}

/** The parts of scanning that only some grammars need. */
export interface ScannerParts {
  /** Takes the place of `cutPiece`. */
  readonly cut?: (input: Input, final: boolean) => Piece | undefined;
  /** The DFA's first state, or -1 if no token can match. Default: 0. */
  readonly startOf?: (reader: Reader, from: Lexeme, start: number) => number;
  /** The best token that ends at `scan.at`, or `NO_MATCH`, or nothing until more input comes. */
  readonly accept?: (reader: Reader, scan: Scan, allows: Allows) => number | undefined;
  /** Whether reading on could give a better token. */
  readonly goesOn?: (reader: Reader, scan: Scan, allows: Allows) => boolean;
  /** The earliest offset that reading on from a lexeme may look at. */
  readonly looksBackTo?: (cursor: Lexeme) => number;
  /** The error for input that ends in a mode. With `skipped`, only in one of skipped text. */
  readonly unclosed?: (
    reader: Reader,
    end: Lexeme,
    expected: string[],
    skipped: boolean,
  ) => ParseError | undefined;
}

export interface Reader {
  readonly automata: Automata;
  readonly parts: ScannerParts;
  readonly options: ScanOptions;
  readonly maxTokenLength: number;
  readonly maxModeDepth: number;
  /** Copies text that is handed out, where that must not keep its chunk alive. */
  detach: ((text: string) => string) | undefined;
  input: Input;
  read: Read;
  /** The last token that was consumed. */
  cursor: Lexeme;
  /** A token that is waiting for more input. */
  waiting: Scan | undefined;
  /** What keeps look-ahead and backing up linear. */
  memo: object | undefined;
}

export const BEGINNING: Lexeme = {
  token: NO_MATCH,
  start: 0,
  end: 0,
  abandoned: -1,
  modes: undefined,
  layout: undefined,
  pushed: 0,
};

export function lexemeAfter(
  from: Pick<Lexeme, 'modes' | 'layout' | 'pushed'>,
  token: number,
  start: number,
  end: number,
  abandoned = -1,
): Lexeme {
  return {
    token,
    start,
    end,
    abandoned,
    modes: from.modes,
    layout: from.layout,
    pushed: from.pushed,
  };
}

export function errorAt(
  { input }: Reader,
  start: number,
  endOffset: number,
  reason: string,
  found: string | null = null,
  expected: readonly string[] = [],
): ParseError {
  return new ParseError(positionOf(input, start), { reason, endOffset, found, expected });
}

/** V8 makes a substring this long a view that keeps the whole string alive. */
const SHORTEST_VIEW = 13;

/** The same text, holding on to nothing else. */
export function detached(text: string): string {
  return text.length < SHORTEST_VIEW ? text : (' ' + text).slice(1);
}

/** The text between two offsets of the input. */
export function textBetween(reader: Reader, start: number, end: number): string {
  try {
    const text = sliceInput(reader.input, start, end);
    return reader.detach?.(text) ?? text;
  } catch (error) {
    // Hosts differ in their longest string, and in what they throw past it.
    if (end - start < 2 ** 27) throw error;
    throw errorAt(reader, start, end, 'text is longer than a string can be');
  }
}

export function tokenOf(reader: Reader, token: number, start: number, end: number): ScannedToken {
  const type = reader.automata.tokens[token]!.name;
  return { type, text: textBetween(reader, start, end), start, end };
}
