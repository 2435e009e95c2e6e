// Writes a loop that measures a run of characters twelve at a time, with no branch on any of them.
// Most names and strings then end without the mispredicted branch that ends a plain loop.
//
// Adding 128 - b to a byte below 128 sets its top bit if the byte is at least b. A byte is in a set
// if it has passed an odd number of the set's bounds, so the sums are joined by exclusive or.

import { WINDOW_END } from '../../runtime/format.js';
import { isLongRun } from '../plan/scan-graph.js';
import { SURE } from './text.js';

const WORDS_A_TURN = 3;
const MAX_BOUNDS = 10;

const EACH_BYTE = 0x01010101;
const TOP_BIT = 0x80000000;

function hexLiteral(value: number): string {
  return `${value < 0 ? '-' : ''}0x${Math.abs(value).toString(16).padStart(8, '0')}`;
}

/** Passes over the ASCII characters of a set from `p` on, or gives nothing if that won't pay. */
export function emitWordLoop(codes: readonly number[]): string | undefined {
  const set = new Set(codes.filter((code) => code < WINDOW_END));
  const bounds = [...Array(WINDOW_END).keys()].filter(
    (code) => set.has(code) !== set.has(code - 1),
  );
  if (!isLongRun(codes) || bounds.length > MAX_BOUNDS) return undefined;

  // Each sum has its sign bit flipped, which keeps it a small integer.
  const sums = bounds.map((bound) => `(x - ${hexLiteral(TOP_BIT - (128 - bound) * EACH_BYTE)})`);
  const outside = `${sums.join(' ^ ')} ^ ${hexLiteral(bounds.length % 2 === 1 ? ~TOP_BIT : -1)}`;
  const turn = Array.from({ length: WORDS_A_TURN }, (_, index) => {
    const offset = 4 * (WORDS_A_TURN - 1 - index);
    return `x = words.getInt32(p${offset === 0 ? '' : ` + ${offset}`}, true);
      x = ((x | (${outside})) >> 7) & ${hexLiteral(EACH_BYTE)};
      ${index === 0 ? 'n' : 'x'} = (32 - Math.clz32((x - 1) & ~x)) >> 3;
      ${index === 0 ? '' : 'n = x + (n & -(x >> 2));\n'}`;
  });
  return `do {
    // Four codes a word: mark those outside the set, and count the ones before the first mark.
    ${turn.join('')}p += n;
  } while (n === ${4 * WORDS_A_TURN});
  c = input[p]${SURE};\n`;
}
