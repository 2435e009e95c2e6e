// POSIX's named classes, such as `[:alpha:]`, as they are in the C locale.

import { type CharSet, range, union } from './char-set.js';

/** Each pair of characters is a range. */
const RANGES = new Map([
  ['alnum', '09AZaz'],
  ['alpha', 'AZaz'],
  ['blank', '\t\t  '],
  ['cntrl', '\0\x1f\x7f\x7f'],
  ['digit', '09'],
  ['graph', '!~'],
  ['lower', 'az'],
  ['print', ' ~'],
  ['punct', '!/:@[`{~'],
  ['space', '\t\r  '],
  ['upper', 'AZ'],
  ['xdigit', '09AFaf'],
]);

export const POSIX_NAMES = [...RANGES.keys()];

export function posixClass(name: string): CharSet | undefined {
  const pairs = RANGES.get(name)?.match(/../gs);
  return pairs
    ? union(pairs.map((pair) => range(pair.charCodeAt(0), pair.charCodeAt(1))))
    : undefined;
}

/**
 * To JavaScript, `[[:alpha:]` is a whole class, and the `]` after it is an error. Only a pattern
 * with such an error is read POSIX's way, so that a valid one has JavaScript's meaning.
 */
export function usesPosixClasses(source: string): boolean {
  return source.includes('[:') && source.replace(/\\.|\[(?:\\.|[^\\\]])*\]?/gs, '').includes(']');
}
