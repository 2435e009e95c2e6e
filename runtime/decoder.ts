import { WINDOW_SIZE } from './format.js';
import { Piece } from './piece.js';
import type { Chunk } from './types.js';

// Declared here, so that generated code needs neither the DOM's types nor Node's.
declare const TextDecoder: new (
  label: string,
  options: { fatal: boolean; ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };

let utf8: InstanceType<typeof TextDecoder> | undefined;

function decodeValid(bytes: Uint8Array): string | undefined {
  try {
    return (utf8 ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })).decode(bytes);
  } catch {
    return undefined;
  }
}

function sequenceLength(lead: number): number {
  return lead < 0x80
    ? 1
    : lead < 0xc2
      ? 0
      : lead < 0xe0
        ? 2
        : lead < 0xf0
          ? 3
          : lead < 0xf5
            ? 4
            : 0;
}

/** How many bytes from `at` are right so far for the character that begins there. */
function validLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]!;
  // The second byte's range rules out overlong forms, surrogates and values past U+10FFFF.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  let length = 1;
  for (; length < sequenceLength(lead) && at + length < bytes.length; length++) {
    if (bytes[at + length]! < low || bytes[at + length]! > high) break;
    low = 0x80;
    high = 0xbf;
  }
  return length;
}

/** Cuts chunks into pieces, and holds back a character that a chunk's end has split. */
export class Decoder {
  /** The offset of the next piece. */
  offset = 0;
  private rest: Chunk | undefined = undefined;
  private at = 0;
  /** Set after invalid bytes, while trying the platform's decoder first would mostly fail. */
  private careful = false;

  /** Whether all that was given has gone into pieces. */
  get empty(): boolean {
    return this.rest === undefined || this.at === this.rest.length;
  }

  copy(): Decoder {
    return Object.assign(new Decoder(), this);
  }

  add(chunk: Chunk): void {
    const held = this.rest;
    const isText = typeof chunk === 'string';
    if (!isText && !(ArrayBuffer.isView(chunk) && chunk.BYTES_PER_ELEMENT === 1)) {
      throw new TypeError('Input must be a string or a Uint8Array');
    }
    if (held !== undefined && isText !== (typeof held === 'string')) {
      throw new TypeError('One parser takes either strings or bytes, not a mix of both');
    }
    if (held === undefined || this.empty) {
      this.rest = chunk;
    } else if (typeof held === 'string') {
      this.rest = held.slice(this.at) + (chunk as string);
    } else {
      this.rest = new Uint8Array(held.length - this.at + chunk.length);
      this.rest.set(held.subarray(this.at));
      this.rest.set(chunk as Uint8Array, held.length - this.at);
    }
    this.at = 0;
  }

  /** The next piece, if there is one. With `final`, nothing is held back. */
  next(final: boolean): Piece | undefined {
    const { rest } = this;
    if (rest === undefined) return undefined;
    const piece = typeof rest === 'string' ? this.cutText(rest, final) : this.cutBytes(rest, final);
    if (piece === undefined) {
      // A copy, since the caller may reuse its buffer.
      const { at } = this;
      this.rest = typeof rest === 'string' ? rest.slice(at) : new Uint8Array(rest.subarray(at));
      this.at = 0;
      return undefined;
    }
    this.at += piece.end - piece.start;
    this.offset = piece.end;
    if (piece.start > 0 || piece.text.charCodeAt(0) !== 0xfeff) return piece;
    return new Piece(piece.text.slice(1), piece.widthOf(0xfeff), piece.end);
  }

  private cutText(text: string, final: boolean): Piece | undefined {
    let end = Math.min(text.length, this.at + WINDOW_SIZE);
    if (end === this.at) return undefined;
    const endsInHalf = (text.charCodeAt(end - 1) & 0xfc00) === 0xd800;
    if (endsInHalf && !(final && end === text.length) && --end === this.at) return undefined;
    return this.pieceOf(text.slice(this.at, end), end);
  }

  private cutBytes(bytes: Uint8Array, final: boolean): Piece | undefined {
    const { at } = this;
    const limit = Math.min(bytes.length, at + WINDOW_SIZE);
    if (limit === at) return undefined;
    let end = limit;
    if (!this.careful) {
      let lead = limit - 1;
      while (lead > at && lead > limit - 4 && (bytes[lead]! & 0xc0) === 0x80) lead--;
      if (lead + sequenceLength(bytes[lead]!) > limit) end = lead;
      const text = end > at ? decodeValid(bytes.subarray(at, end)) : undefined;
      if (text !== undefined) return this.pieceOf(text, end);
    }
    let length = 0;
    for (end = at; end < limit; end += length) {
      length = validLength(bytes, end);
      if (length !== sequenceLength(bytes[end]!) || end + length > limit) break;
    }
    this.careful = end - at < WINDOW_SIZE / 2;
    if (end > at) return this.pieceOf(decodeValid(bytes.subarray(at, end))!, end);
    if (!final && at + length === bytes.length && length < sequenceLength(bytes[at]!)) {
      return undefined;
    }
    return this.pieceOf('\ufffd', at + length, new Uint8Array(bytes.subarray(at, at + length)));
  }

  private pieceOf(text: string, end: number, invalid?: Uint8Array): Piece {
    return new Piece(text, this.offset, this.offset + end - this.at, invalid);
  }
}
