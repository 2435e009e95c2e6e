// Cuts chunks into pieces, and holds back a character that a chunk's end has split.

import { WINDOW_SIZE } from '../format.js';
import type { Chunk } from '../types.js';
import { appendPiece, type Input, type Piece } from './pieces.js';
import { decodeByHand, decodeByHost, sequenceLength, validLength } from './utf8.js';

/** Starts on a chunk, once all of the last one has gone into pieces. */
export function setChunk(input: Input, chunk: Chunk): void {
  if (typeof chunk !== 'string' && !(ArrayBuffer.isView(chunk) && chunk.BYTES_PER_ELEMENT === 1)) {
    throw new TypeError('Input must be a string or a Uint8Array');
  }
  input.chunk = chunk;
  input.used = 0;
}

/** Adds the chunk's next piece to the input, if there is one. With `final`, none is held back. */
export function cutPiece(input: Input, final: boolean): Piece | undefined {
  const { chunk = '', used } = input;
  const limit = Math.min(chunk.length, used + WINDOW_SIZE);
  const isLast = final && limit === chunk.length;
  let end = limit;
  let text: string | undefined;
  let invalid: Uint8Array | undefined;
  if (limit === used) return undefined;
  if (typeof chunk === 'string') {
    if (!isLast && (chunk.charCodeAt(end - 1) & 0xfc00) === 0xd800) end--;
    text = chunk.slice(used, end);
  } else {
    let lead = limit - 1;
    while (lead > used && lead > limit - 4 && (chunk[lead]! & 0xc0) === 0x80) lead--;
    const isSplit = lead + sequenceLength(chunk[lead]!) > limit;
    if (!isLast && isSplit && lead + validLength(chunk, lead) >= limit) end = lead;
    const bytes = chunk.subarray(used, end);
    text = input.faulty ? undefined : decodeByHost(bytes);
    if (text === undefined) {
      let length;
      [text, length] = decodeByHand(bytes);
      input.faulty = length < bytes.length;
      if (input.faulty && length === 0) {
        invalid = new Uint8Array(bytes.subarray(0, (length = validLength(bytes, 0))));
        text = '\ufffd';
      }
      end = used + length;
    }
  }
  if (end === used) return undefined;
  input.used = end;
  if (input.end > 0 || text[0] !== '\ufeff') return appendPiece(input, text, end - used, invalid);
  input.origin = input.end = typeof chunk === 'string' ? 1 : 3;
  return appendPiece(input, text.slice(1), end - used - input.origin);
}
