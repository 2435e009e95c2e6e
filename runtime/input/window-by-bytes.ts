// A quicker way to fill the window, for a grammar that doesn't tell characters past ASCII apart.
// The host encodes the text, and one pass over the bytes with no branch on any of them is then
// twice as fast as `charCodeAt`.

import { CONTINUATION, FIRST_WIDE_CODE, WINDOW_SIZE } from '../format.js';
import { encodeByHost } from './utf8.js';
import { copyAscii, fillByCharacters, type FillWindow, SHORT_TEXT } from './window.js';

function newScratch(): Record<'bytes' | 'filled' | 'unitCounts' | 'codesOfBytes', Uint8Array> {
  const codeOfByte = (byte: number): number =>
    byte < 0x80 ? byte : byte < 0xc0 ? CONTINUATION : FIRST_WIDE_CODE;
  return {
    bytes: new Uint8Array(3 * WINDOW_SIZE),
    filled: new Uint8Array(WINDOW_SIZE + 2),
    // By byte: how many UTF-16 units the character that it begins has.
    unitCounts: new Uint8Array(256).fill(1).fill(0, 0x80, 0xc0).fill(2, 0xf0),
    codesOfBytes: new Uint8Array(256).map((_, byte) => codeOfByte(byte)),
  };
}

// A constant, since V8 then compiles in the arrays' addresses and lengths.
const scratch = /* @__PURE__ */ newScratch();

export const fillByBytes: FillWindow = (automata, codes, piece, likely) => {
  if (likely && copyAscii(codes, piece)) return true;
  const { text, wide } = piece;
  const { bytes, filled, unitCounts, codesOfBytes } = scratch;
  const length = text.length < SHORT_TEXT ? -1 : encodeByHost(text, bytes) | 0;
  if (length < 0) return fillByCharacters(automata, codes, piece, false);
  let at = 0;
  for (; wide && at < length; at++) filled[at] = codesOfBytes[bytes[at]!]!;
  for (let index = at; index < length; index++) {
    const byte = bytes[index]!;
    filled[at] = codesOfBytes[byte]!;
    filled[at + 1] = CONTINUATION;
    at += unitCounts[byte]!;
  }
  codes.set(filled.subarray(0, at));
  return length === text.length;
};
