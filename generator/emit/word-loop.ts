// Writes loops that measure a run of characters a dozen at a time, with no branch on any of them.
// Most names and strings then end without the mispredicted branch that ends a plain loop.
//
// Adding 128 - b to a byte below 128 sets its top bit if the byte is at least b. A byte is in a set
// if it has passed an odd number of the set's bounds, so the sums are joined by exclusive or.

import { WINDOW_END } from '../../runtime/format.js';
import { isLongRun } from '../plan/codes.js';
import { SURE } from './text.js';

const WORDS_A_TURN = 3;
/** Indentation is mostly within sixteen columns. */
const SPACE_WORDS_A_TURN = 4;
const MAX_BOUNDS = 10;

export const SPACE = 32;

const EACH_BYTE = 0x01010101;
const TOP_BIT = 0x80000000;

function hexLiteral(value: number): string {
  return `${value < 0 ? '-' : ''}0x${Math.abs(value).toString(16).padStart(8, '0')}`;
}

/** `mark` turns the word `x` into one whose bytes are zero where the run goes on. */
function loopToMark(mark: string, words: number, afterTurn = ''): string {
  const turn = Array.from({ length: words }, (_, index) => {
    const offset = 4 * (words - 1 - index);
    return `x = words.getInt32(p${offset === 0 ? '' : ` + ${offset}`}, true);
      ${mark};
      ${index === 0 ? 'n' : 'x'} = (32 - Math.clz32((x - 1) & ~x)) >> 3;
      ${index === 0 ? '' : 'n = x + (n & -(x >> 2));\n'}`;
  });
  return `do {
    // Four codes a word: mark those outside the set, and count the ones before the first mark.
    ${turn.join('')}p += n;
  ${afterTurn}} while (n === ${4 * words});
  c = input[p]${SURE};\n`;
}

/**
 * Passes over the ASCII characters of a set from `p` on, or gives nothing if that won't pay. With
 * `pastAscii` it passes over all others too, and over the window's end, so it minds the limit.
 */
export function emitWordLoop(codes: readonly number[], pastAscii: boolean): string | undefined {
  const set = new Set(codes.filter((code) => code < WINDOW_END));
  const bounds = [...Array(WINDOW_END).keys()].filter(
    (code) => set.has(code) !== set.has(code - 1),
  );
  if (!isLongRun(codes) || bounds.length > MAX_BOUNDS) return undefined;

  // Each sum has its sign bit flipped, which keeps it a small integer.
  const sums = bounds.map(
    (bound) => `(${pastAscii ? 'c' : 'x'} - ${hexLiteral(TOP_BIT - (128 - bound) * EACH_BYTE)})`,
  );
  const outside = `${sums.join(' ^ ')} ^ ${hexLiteral(bounds.length % 2 === 1 ? ~TOP_BIT : -1)}`;
  const mark = (topBits: string): string => `x = ((${topBits}) >> 7) & ${hexLiteral(EACH_BYTE)}`;
  if (!pastAscii) return loopToMark(mark(`x | (${outside})`), WORDS_A_TURN);
  const marks = `c = x & ${hexLiteral(0x7f * EACH_BYTE)};\n${mark(`~x & (${outside})`)}`;
  return loopToMark(marks, WORDS_A_TURN, 'if (p >= limit) break tokens;\n');
}

/** Passes over spaces from `p` on. */
export function emitSpaceLoop(): string {
  return loopToMark(`x ^= ${hexLiteral(SPACE * EACH_BYTE)}`, SPACE_WORDS_A_TURN);
}
