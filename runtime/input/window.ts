// The window: a piece as `run` reads it, with one code for each unit of input.

import { CONTINUATION, FIRST_WIDE_CODE } from '../format.js';
import { type Automata, codeOf } from '../tables/automata.js';
import { type Piece, widthOf } from './pieces.js';
import { encodeByHost, sequenceLength } from './utf8.js';

export type Codes = Uint8Array | Uint16Array;

/** Below this length, a call to the host's encoder costs more than it saves. */
const SHORT_TEXT = 48;

/**
 * The host writes as much UTF-8 as fits. No character has more codes than bytes, so the codes can
 * then take the place of the bytes, with ASCII moved down a word at a time.
 */
export function fillWindow(automata: Automata, codes: Codes, piece: Piece): void {
  const { text, wide } = piece;
  const hasOneWideCode = automata.classes.length === FIRST_WIDE_CODE + 1;
  let index = 0;
  let at = 0;
  while (text.length - index >= SHORT_TEXT && codes instanceof Uint8Array) {
    const end = at + encodeByHost(text.slice(index), at ? codes.subarray(at) : codes);
    if (end - at === text.length - index) return;
    if (end < at) break;
    const words = new DataView(codes.buffer);
    for (let from = at; from < end;) {
      for (let word; from + 4 <= end; from += 4, at += 4, index += 4) {
        if ((word = words.getInt32(from, true)) & 0x80808080) break;
        words.setInt32(at, word, true);
      }
      for (; from < end && codes[from]! < 128; index++) codes[at++] = codes[from++]!;
      while (from < end && codes[from]! >= 128) {
        const length = sequenceLength(codes[from]!);
        const units = 1 + (length >> 2);
        codes[at++] = hasOneWideCode ? FIRST_WIDE_CODE : codeOf(automata, text.codePointAt(index)!);
        for (let n = wide ? length : units; n > 1; n--) codes[at++] = CONTINUATION;
        from += length;
        index += units;
      }
    }
  }
  while (index < text.length) {
    const codePoint = text.codePointAt(index++)!;
    codes[at++] = codeOf(automata, codePoint);
    for (let n = widthOf(piece, codePoint); n > 1; n--) codes[at++] = CONTINUATION;
    if (codePoint > 0xffff) index++;
  }
}
