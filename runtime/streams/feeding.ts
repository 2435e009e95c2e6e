// Gives a reader chunk after chunk.

import { setChunk } from '../input/decoder.js';
import type { Input } from '../input/pieces.js';
import type { Reader } from '../scanning/reader.js';
import type { Chunk } from '../types.js';

/** Puts a chunk after the part of a character that the last one ended in. */
export function addChunk(input: Input, chunk: Chunk): void {
  const { chunk: last, used } = input;
  setChunk(input, chunk);
  if (last === undefined) return;
  if (typeof last !== typeof chunk) {
    input.chunk = last;
    input.used = used;
    throw new TypeError('One parser takes either strings or bytes, not a mix of both');
  }
  if (used >= last.length) return;
  if (typeof last === 'string') {
    input.chunk = last.slice(used) + (chunk as string);
  } else {
    input.chunk = new Uint8Array(last.length - used + chunk.length);
    input.chunk.set(last.subarray(used));
    input.chunk.set(chunk as Uint8Array, last.length - used);
  }
}

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

/** Copies what is left of the chunk, since the caller may reuse its buffer. */
export function holdRest(input: Input): void {
  const { chunk, used } = input;
  if (typeof chunk === 'string') input.chunk = chunk.slice(used);
  else if (chunk)
    input.chunk = used < chunk.length ? new Uint8Array(chunk.subarray(used)) : NO_BYTES;
  input.used = 0;
}

/** The input and the scanner's place in it, which reading on will not change. */
export function copyReading({
  input,
  cursor,
  waiting,
}: Reader): Pick<Reader, 'input' | 'cursor' | 'waiting' | 'memo'> {
  return {
    input: { ...input, pieces: input.pieces.slice() },
    cursor,
    waiting: waiting && { ...waiting },
    memo: undefined,
  };
}
