// Works on a piece's text as UTF-8. The platform encodes it, and one pass over the bytes with no
// branch on any of them is then twice as fast as `charCodeAt`.

import { CONTINUATION, FIRST_WIDE_CODE, WINDOW_SIZE } from './format.js';

// Declared here, so that generated code needs neither the DOM's types nor Node's.
declare const TextEncoder: new () => {
  encodeInto(text: string, bytes: Uint8Array): { read: number; written: number };
};

let encoder: InstanceType<typeof TextEncoder> | undefined;

// Constants, since V8 then compiles in their addresses and lengths.
const scratch = {
  bytes: new Uint8Array(3 * WINDOW_SIZE),
  codes: new Uint8Array(WINDOW_SIZE + 2),
  /** By byte: how many UTF-16 units the character that it begins has. */
  unitCounts: new Uint8Array(256).fill(1).fill(0, 0x80, 0xc0).fill(2, 0xf0),
  codesOfBytes: new Uint8Array(256).fill(CONTINUATION).fill(FIRST_WIDE_CODE, 0xc0),
};
for (let byte = 0; byte < 0x80; byte++) scratch.codesOfBytes[byte] = byte;

/** Returns how many bytes it wrote, or -1 if they don't fit. */
export function encode(text: string, bytes: Uint8Array): number {
  const { read, written } = (encoder ??= new TextEncoder()).encodeInto(text, bytes);
  return read === text.length ? written : -1;
}

/**
 * Fills the window of a grammar that doesn't tell the characters past ASCII apart, with a code for
 * each unit or each byte. Returns whether the text is all ASCII.
 */
export function translateBytes(text: string, byBytes: boolean, window: Uint8Array): boolean {
  const { bytes, codes, unitCounts, codesOfBytes } = scratch;
  const length = encode(text, bytes) | 0;
  let at = 0;
  for (; byBytes && at < length; at++) codes[at] = codesOfBytes[bytes[at]!]!;
  for (let index = at; index < length; index++) {
    const byte = bytes[index]!;
    codes[at] = codesOfBytes[byte]!;
    codes[at + 1] = CONTINUATION;
    at += unitCounts[byte]!;
  }
  window.set(codes.subarray(0, at));
  return length === text.length;
}

/** For each offset up to `length`, the text's index. Within a character, that of its last unit. */
export function mapIndexes(text: string, length: number): Uint16Array {
  const { bytes, unitCounts } = scratch;
  const indexes = new Uint16Array(length + 1);
  encode(text, bytes);
  for (let at = 0, index = 0; at < length; at++) {
    const units = unitCounts[bytes[at]!]!;
    indexes[at] = index + ((units - 1) >> 31);
    index += units;
  }
  indexes[length] = text.length;
  return indexes;
}
