// Where the DFA starts, for grammars with modes, `^` or `\b`.

import { characterAt } from '../input/pieces.js';
import type { Reader } from './reader.js';

/** Scanner states, or -1: within a line, at a line's start, and after a character of a word. */
export type Start = readonly [midLine: number, lineStart: number, afterWord: number];

export function isLineEnd(codePoint: number): boolean {
  return codePoint === 10 || codePoint === 13 || codePoint === 0x2028 || codePoint === 0x2029;
}

function isWordCharacter(code: number): boolean {
  const lower = code | 32;
  return (lower >= 97 && lower <= 122) || (code >= 48 && code <= 57) || code === 95;
}

export function stateAt(
  { input }: Reader,
  [midLine, lineStart, afterWord]: Start,
  at: number,
): number {
  if (midLine === lineStart && midLine === afterWord) return midLine;
  const before = at === input.origin ? 10 : characterAt(input, at - 1);
  return isLineEnd(before) ? lineStart : isWordCharacter(before) ? afterWord : midLine;
}
