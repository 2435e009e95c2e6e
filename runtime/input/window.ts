// The window: a piece as `run` reads it, with one code for each unit of input.

import { CONTINUATION } from '../format.js';
import { type Automata, codeOf } from '../tables/automata.js';
import { type Piece, widthOf } from './pieces.js';
import { encodeByHost } from './utf8.js';

export type Codes = Uint8Array | Uint16Array;

/** Below this length, a call to the host's encoder costs more than it saves. */
const SHORT_TEXT = 48;

/** The host copies a stretch of ASCII, and one other character spoils only its own stretch. */
const STRETCH = 2048;

export function fillWindow(automata: Automata, codes: Codes, piece: Piece): void {
  const { text } = piece;
  for (let index = 0, at = 0; index < text.length;) {
    const length = Math.min(text.length - index, STRETCH);
    const end = index + length;
    const mayCopy = length >= SHORT_TEXT && codes instanceof Uint8Array;
    if (
      mayCopy &&
      encodeByHost(text.slice(index, end), at ? codes.subarray(at) : codes) === length
    ) {
      at += length;
      index = end;
    }
    for (; index < end; index++) {
      const unit = text.charCodeAt(index);
      if (unit < 128) {
        codes[at++] = unit;
        continue;
      }
      const codePoint = text.codePointAt(index)!;
      codes[at++] = codeOf(automata, codePoint);
      for (let n = widthOf(piece, codePoint); n > 1; n--) codes[at++] = CONTINUATION;
      if (codePoint > 0xffff) index++;
    }
  }
}
