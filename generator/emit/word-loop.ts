// Writes loops that measure a run of characters four at a time, with one branch for the four.
//
// Adding 128 - b to a byte below 128 sets its top bit if the byte is at least b. A byte is in a set
// if it has passed an odd number of the set's bounds, so the sums are joined by exclusive or.

import { WINDOW_END } from '../../runtime/format.js';
import { isLongRun } from '../plan/codes.js';
import { describeCodes } from './code-tests.js';
import type { Declarations } from './declarations.js';
import { comment } from './text.js';

const MAX_BOUNDS = 10;

export const SPACE = 32;

const EACH_BYTE = 0x01010101;
const TOP_BIT = 0x80000000;

function hexLiteral(value: number): string {
  return `${value < 0 ? '-' : ''}0x${Math.abs(value).toString(16).padStart(8, '0')}`;
}

export function declareWords(declarations: Declarations): string {
  return declarations.array(
    'words',
    'new DataView(machine.codes.buffer)',
    'The window, for reading four codes at once',
  );
}

/** `mark` turns the four codes in `x` into `marks`, whose bytes are zero where the run goes on. */
function declareLoop(
  declarations: Declarations,
  title: string,
  description: string,
  mark: string,
  bounded: boolean,
): string {
  declareWords(declarations);
  return declarations.helper(
    mark,
    `over${title}`,
    (
      name,
    ) => `${comment(`Passes over ${description}`)}function ${name}(p: number${bounded ? ', limit: number' : ''}): number {
      const { words } = arrays;
      for (; ${bounded ? 'p < limit' : ''}; p += 4) {
        const x = words.getInt32(p, true);
        ${mark}
        if (marks !== 0) return p + countUnmarked(marks);
      }
      ${bounded ? 'return p;' : ''}}\n`,
  );
}

/**
 * A call that passes over the ASCII characters of a set from `p` on, or nothing if that won't pay.
 * With `pastAscii` it passes over all others too, and over the window's end, so it minds the limit.
 */
export function emitWordLoop(
  declarations: Declarations,
  codes: readonly number[],
  title: string,
  pastAscii: boolean,
): string | undefined {
  const ascii = codes.filter((code) => code < WINDOW_END);
  const set = new Set(ascii);
  const bounds = [...Array(WINDOW_END).keys()].filter(
    (code) => set.has(code) !== set.has(code - 1),
  );
  if (!isLongRun(codes) || bounds.length > MAX_BOUNDS) return undefined;

  // Each sum has its sign bit flipped, which keeps it a small integer. A bound of 0 needs none.
  const sums = bounds
    .filter((bound) => bound > 0)
    .map(
      (bound) =>
        `(${pastAscii ? 'low' : 'x'} - ${hexLiteral(TOP_BIT - (128 - bound) * EACH_BYTE)})`,
    );
  const flips = (set.has(0) ? 0 : -1) ^ (sums.length % 2 === 1 ? TOP_BIT : 0);
  const outside = [...sums, ...(flips === 0 && sums.length > 0 ? [] : [hexLiteral(flips)])].join(
    ' ^ ',
  );
  const marks = (topBits: string): string =>
    `const tops = ${outside};\nconst marks = ((${topBits}) >> 7) & ${hexLiteral(EACH_BYTE)};`;
  const low = sums.length > 0 ? `const low = x & ${hexLiteral(0x7f * EACH_BYTE)};\n` : '';
  const mark = pastAscii ? low + marks('~x & tops') : marks('x | tops');
  const name = declareLoop(
    declarations,
    title,
    describeCodes(pastAscii ? codes : ascii),
    mark,
    pastAscii,
  );
  return pastAscii
    ? `if ((p = ${name}(p, limit)) >= limit) break tokens;\nc = input[p]!;\n`
    : `c = input[(p = ${name}(p))]!;\n`;
}

/** Passes over the character at `p`, and over the spaces after it. */
export function emitSpaceLoop(declarations: Declarations): string {
  const name = declareLoop(
    declarations,
    'Spaces',
    'spaces',
    `const marks = x ^ ${hexLiteral(SPACE * EACH_BYTE)};`,
    false,
  );
  return `c = input[(p = ${name}(p + 1))]!;\n`;
}
