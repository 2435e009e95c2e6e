import type { Position } from './types.js';
import { mapIndexes } from './utf8.js';

export interface LinePosition extends Position {
  /** The UTF-16 units before it, which are the same for strings and bytes. */
  readonly units: number;
  /** Whether a CR came just before, so that an LF here ends no line. */
  readonly afterReturn: boolean;
}

function utf8Length(codePoint: number): number {
  return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

/** A stretch of input that holds whole characters and fits the window. */
export class Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Bytes that are not UTF-8, for which the text is one U+FFFD. */
  readonly invalid: Uint8Array | undefined;
  /** The line and column of `start`, once someone has asked. */
  position: LinePosition | undefined = undefined;
  /** Equals the engine's count of loads while this piece is in the window. */
  loadStamp = -1;
  private indexes: Uint16Array | undefined = undefined;

  constructor(text: string, start: number, end: number, invalid?: Uint8Array) {
    this.text = text;
    this.start = start;
    this.end = end;
    this.invalid = invalid;
  }

  /** Whether its offsets, being bytes, run ahead of its text's indexes. */
  get wide(): boolean {
    return this.end - this.start !== this.text.length;
  }

  /** How far a character of the text moves the offset. */
  widthOf(codePoint: number): number {
    if (!this.wide) return codePoint > 0xffff ? 2 : 1;
    return this.invalid?.length ?? utf8Length(codePoint);
  }

  /** The index in `text` of the character at an offset. */
  indexAt(offset: number): number {
    const within = offset - this.start;
    if (!this.wide || within <= 0) return within | 0;
    return (this.indexes ??= mapIndexes(this.text, (this.end - this.start) | 0))[within]!;
  }

  /** Counts lines and columns from a known position in this piece to a later offset. */
  advance(from: LinePosition, offset: number): LinePosition {
    const last = offset === this.end ? this.text.length : this.indexAt(offset);
    const text = this.text.slice(this.indexAt(from.offset), last);
    if (text === '') return from;
    let { line } = from;
    let lineStart = 1 - from.column;
    for (let i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) {
      if (!(i === 0 ? from.afterReturn : text.charCodeAt(i - 1) === 13)) line++;
      lineStart = i + 1;
    }
    for (let i = text.indexOf('\r'); i >= 0; i = text.indexOf('\r', i + 1)) {
      line++;
      lineStart = Math.max(lineStart, i + 1);
    }
    const column = text.length - lineStart + 1;
    const units = from.units + text.length;
    return { offset, line, column, units, afterReturn: text.endsWith('\r') };
  }
}
