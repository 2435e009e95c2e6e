// The input that is still needed, as decoded pieces, and the ways to read it by offset.

import type { Chunk, Position } from '../types.js';

export interface LinePosition extends Position {
  /** Whether a CR came just before, so that an LF here ends no line. */
  readonly afterReturn: boolean;
}

/** A stretch of input that holds whole characters and fits the window. */
export interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Whether its offsets, being bytes, run ahead of its text's indexes. */
  readonly wide: boolean;
  /** Bytes that are not UTF-8, for which the text is one U+FFFD. */
  readonly invalid: Uint8Array | undefined;
  /** Of `start`, once someone has asked. */
  position: LinePosition | undefined;
  /** The indexes in its text at which lines start. */
  lines: number[] | undefined;
  /** If it is wide: by offset, the index in the text. */
  indexes: Uint32Array | undefined;
  /** It is in the window while the machine's count of loads is this. */
  load: number;
}

export interface Input {
  pieces: Piece[];
  /** The offset of the first character: past any byte-order mark. */
  origin: number;
  end: number;
  /** Whether no more will come. */
  final: boolean;
  /** The latest chunk, of which `used` units have gone into pieces. */
  chunk: Chunk | undefined;
  used: number;
  /** Set after invalid bytes, while trying the platform's decoder first would mostly fail. */
  faulty: boolean;
  /** The position of an offset whose piece has gone, or failing that, of one before it. */
  recall: ((offset: number) => Position) | undefined;
}

export function newInput(): Input {
  return {
    pieces: [],
    origin: 0,
    end: 0,
    final: false,
    chunk: undefined,
    used: 0,
    faulty: false,
    recall: undefined,
  };
}

/** Adds text that takes `length` units of input. */
export function appendPiece(
  input: Input,
  text: string,
  length: number,
  invalid?: Uint8Array,
): Piece {
  const start = input.end;
  const end = (input.end += length);
  const wide = length !== text.length;
  const piece = {
    text,
    start,
    end,
    wide,
    invalid,
    position: undefined,
    lines: undefined,
    indexes: undefined,
    load: -1,
  };
  if (length > 0) input.pieces.push(piece);
  return piece;
}

export function utf8Length(codePoint: number): number {
  return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

/** How far a character of a piece moves the offset. */
export function widthOf(piece: Piece, codePoint: number): number {
  if (!piece.wide) return codePoint > 0xffff ? 2 : 1;
  return piece.invalid?.length ?? utf8Length(codePoint);
}

/** The index in a piece's text of the character that holds an offset. */
export function indexAt(piece: Piece, offset: number): number {
  const within = (offset - piece.start) | 0;
  if (!piece.wide || within === 0) return within;
  if (offset === piece.end) return piece.text.length;
  return (piece.indexes ??= mapIndexes(piece))[within]!;
}

function mapIndexes({ text, start, end }: Piece): Uint32Array {
  const indexes = new Uint32Array(end - start);
  for (let index = 0, at = 0; index < text.length; index++) {
    indexes[at++] = index;
    if (text.charCodeAt(index) < 128) continue;
    const length = utf8Length(text.codePointAt(index)!);
    for (let n = 1; n < length; n++) indexes[at++] = index;
    if (length === 4) index++;
  }
  return indexes;
}

/** Which piece holds an offset; the last one, for the end. */
export function findPiece({ pieces }: Input, offset: number): number {
  let high = pieces.length - 1;
  if (high <= 0 || pieces[high]!.start <= offset) return Math.max(high, 0);
  for (let low = 0; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (pieces[middle]!.start <= offset) low = middle;
    else high = middle - 1;
  }
  return high;
}

export function pieceAt(input: Input, offset: number): Piece {
  return input.pieces[findPiece(input, offset)]!;
}

export function characterAt(input: Input, offset: number): number {
  const piece = pieceAt(input, offset);
  return piece.text.codePointAt(indexAt(piece, offset))!;
}

export function sliceInput(input: Input, start: number, end: number): string {
  let text = '';
  for (let index = findPiece(input, start), at = start; at < end; index++) {
    const piece = input.pieces[index]!;
    text += piece.text.slice(indexAt(piece, at), indexAt(piece, (at = Math.min(end, piece.end))));
  }
  return text;
}
