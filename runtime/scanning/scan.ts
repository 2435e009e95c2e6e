// Reads one token by the DFA's table, and can wait for more input at any character.

import type { ParseError } from '../errors/parse-error.js';
import { END_OF_INPUT } from '../format.js';
import { cutPiece } from '../input/decoder.js';
import { characterAt, indexAt, type Piece, pieceAt, widthOf } from '../input/pieces.js';
import { codeOf, movesOf } from '../tables/automata.js';
import { describeInvalid } from './describe.js';
import {
  type Allows,
  errorAt,
  type Lexeme,
  lexemeAfter,
  NO_MATCH,
  type Read,
  type Reader,
  type Scan,
  tokenOf,
} from './reader.js';

export function newScan(from: Lexeme, start: number, state: number): Scan {
  return { from, start, at: start, state, token: NO_MATCH, end: start, refused: undefined };
}

/** Follows the DFA as far as it can lead to a token. Returns false if it must wait for input. */
function followDfa(reader: Reader, scan: Scan, allows: Allows): boolean {
  const { automata, input } = reader;
  const { accept, goesOn } = reader.parts;
  for (let piece: Piece | undefined, index = 0; scan.state >= 0;) {
    const { state, at } = scan;
    const token = accept ? accept(reader, scan, allows) : (automata.accepts(state)[0] ?? NO_MATCH);
    if (token === undefined) return false;
    if (token >= 0) {
      scan.token = token;
      scan.end = at;
    }
    const moves = movesOf(automata, state);
    if (at === input.end) {
      // What a message says of text that is no token depends on the next character too.
      if (input.final || token < 0) return input.final;
      return !(moves.some((next) => next >= 0) && (goesOn?.(reader, scan, allows) ?? true));
    }
    if (piece === undefined || at === piece.end) index = indexAt((piece = pieceAt(input, at)), at);
    const codePoint = piece.text.codePointAt(index)!;
    const next = moves[automata.classes[codeOf(automata, codePoint)]!]!;
    if (next < 0 || goesOn?.(reader, scan, allows) === false) break;
    index += codePoint > 0xffff ? 2 : 1;
    scan.at += widthOf(piece, codePoint);
    scan.state = next;
    if (scan.at - scan.start > reader.maxTokenLength) {
      const reason = `token is longer than maxTokenLength (${reader.maxTokenLength})`;
      throw errorAt(reader, scan.start, scan.at, reason);
    }
  }
  return true;
}

export const scanToken: Read = (reader, from, allows) => {
  const { input } = reader;
  let scan = reader.waiting;
  if (scan?.from !== from) {
    const start = Math.max(from.end, input.origin);
    if (start === input.end) {
      return input.final ? lexemeAfter(from, END_OF_INPUT, start, start) : undefined;
    }
    scan = newScan(from, start, reader.parts.startOf?.(reader, from, start) ?? 0);
  }
  reader.waiting = followDfa(reader, scan, allows) ? undefined : scan;
  if (reader.waiting !== undefined) return undefined;
  const { token, start, end, at, state } = scan;
  const isCutOff = input.final && at === input.end && end < at;
  if (token >= 0) {
    const hadHope = isCutOff && reader.parts.goesOn?.(reader, scan, allows) !== false;
    return lexemeAfter(from, token, start, end, hadHope ? state : -1);
  }
  if (at > start) return lexemeAfter(from, token, start, at, state);
  return lexemeAfter(from, token, at, at + widthOf(pieceAt(input, at), characterAt(input, at)));
};

/** Whether the parser never sees it. Invalid bytes have been reported as they came in. */
export function isSkipped(reader: Reader, { token, start, abandoned, fault }: Lexeme): boolean {
  if (token >= 0) return reader.automata.tokens[token]!.skip === true;
  return abandoned < 0 && !fault && pieceAt(reader.input, start).invalid !== undefined;
}

export function skipLexeme(reader: Reader, lexeme: Lexeme): void {
  const { token, start, end } = (reader.cursor = lexeme);
  if (token >= 0) reader.options.onSkip?.(tokenOf(reader, token, start, end));
}

/** Moves one piece to the input, and says whether there is anything new to read. */
export function refill(
  reader: Reader,
  final: boolean,
  report: (error: ParseError) => void,
): boolean {
  const { input } = reader;
  const piece = (reader.parts.cut ?? cutPiece)(input, final);
  if (piece?.invalid !== undefined) {
    report(errorAt(reader, piece.start, piece.end, describeInvalid(piece), piece.text));
  }
  if (!final || input.final || input.used < (input.chunk?.length ?? 0)) return piece !== undefined;
  return (input.final = true);
}
