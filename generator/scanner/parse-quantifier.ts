// Reads what makes a repeat: `?`, `*`, `+` or `{m,n}`, and a further `?`.

import { spellLimit } from '../model/diagnostic.js';
import type { Cursor } from './cursor.js';
import type { Quantifier } from './expression.js';
import { MAX_REPEAT_COUNT } from './limits.js';

const COUNTS = /\{(\d+)(?:(,)(\d*))?\}/y;

export function parseQuantifier(cursor: Cursor): Quantifier | undefined {
  const counts = parseCounts(cursor);
  return counts && { ...counts, lazy: cursor.take('?') };
}

function parseCounts(cursor: Cursor): { min: number; max: number } | undefined {
  if (cursor.take('*')) return { min: 0, max: Infinity };
  if (cursor.take('+')) return { min: 1, max: Infinity };
  if (cursor.take('?')) return { min: 0, max: 1 };

  const start = cursor.index;
  const counts = cursor.peek() === '{' && cursor.takeMatch(COUNTS);
  if (!counts) return undefined;
  const [text, first, comma, second] = counts;
  const min = Number(first);
  const last = second ? Number(second) : min;
  if (Math.max(min, last) > MAX_REPEAT_COUNT) {
    cursor.report(`a repeat count can be at most ${spellLimit(MAX_REPEAT_COUNT)}`, start);
  } else if (min > last) {
    cursor.report(`the counts in '${text}' run backwards`, start);
  }
  return { min, max: comma && !second ? Infinity : last };
}
