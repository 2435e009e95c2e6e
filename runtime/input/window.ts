// The window: a piece as `run` reads it, with one code for each unit of input.

import { CONTINUATION } from '../format.js';
import { type Automata, codeOf } from '../tables/automata.js';
import { type Piece, widthOf } from './pieces.js';
import { encodeByHost } from './utf8.js';

export type Codes = Uint8Array | Uint16Array;

/** Below this length, a call to the host's encoder costs more than it saves. */
const SHORT_TEXT = 48;

/** Fills the window with a piece that is likely or not to be all ASCII. Returns whether it is. */
export function fillWindow(automata: Automata, codes: Codes, piece: Piece, likely: boolean): boolean {
  const { text, wide } = piece;
  const mayCopy = likely && !wide && text.length >= SHORT_TEXT && codes instanceof Uint8Array;
  if (mayCopy && encodeByHost(text, codes) === text.length) return true;
  let ascii = true;
  for (let index = 0, at = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 128) {
      codes[at++] = unit;
      continue;
    }
    ascii = false;
    const codePoint = text.codePointAt(index)!;
    codes[at++] = codeOf(automata, codePoint);
    for (let n = widthOf(piece, codePoint); n > 1; n--) codes[at++] = CONTINUATION;
    if (codePoint > 0xffff) index++;
  }
  return ascii;
}
