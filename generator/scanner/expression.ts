// A pattern's meaning as a tree, with flags applied and fragments put in.
// Fragments are shared, so a small tree may stand for a huge one. Each node therefore carries the
// facts that later passes need, and nobody walks a tree before checking its size.

import { type CharSet, complement, EVERYTHING, LINE_TERMINATORS } from './char-set.js';

interface Facts {
  /** These two take every assertion to hold. */
  readonly matchesEmpty: boolean;
  readonly matchesNothing: boolean;
  /** No fewer than the NFA states it takes. */
  readonly size: number;
  /** Outside look-aheads, in which laziness changes nothing. */
  readonly lazyRepeats: number;
}

export interface Quantifier {
  readonly min: number;
  /** May be `Infinity`. */
  readonly max: number;
  readonly lazy: boolean;
}

export type Repeat = Facts & Quantifier & { readonly kind: 'repeat'; readonly body: Expression };

export type Expression =
  | (Facts & { readonly kind: 'set'; readonly set: CharSet })
  | (Facts & { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Expression[] })
  | (Facts & { readonly kind: 'behind'; readonly set: CharSet })
  | (Facts & { readonly kind: 'ahead' | 'not-ahead'; readonly body: Expression })
  | Repeat;

const ASSERTION = { matchesEmpty: true, matchesNothing: false, size: 1, lazyRepeats: 0 };

export const LINE_START = behind(LINE_TERMINATORS);
export const LINE_END = lookAhead(oneOf(complement(LINE_TERMINATORS)), false);
export const INPUT_END = lookAhead(oneOf(EVERYTHING), false);

/** `\b`, or `\B` if a boundary is not wanted. */
export function wordBoundary(word: CharSet, wanted: boolean): Expression {
  const letter = oneOf(word);
  return choice([
    sequence([behind(word), lookAhead(letter, !wanted)]),
    sequence([behind(complement(word)), lookAhead(letter, wanted)]),
  ]);
}

/** Holds if the character before is in the set. A line feed stands before the input. */
function behind(set: CharSet): Expression {
  return { kind: 'behind', set, ...ASSERTION };
}

export function lookAhead(body: Expression, wanted: boolean): Expression {
  return { kind: wanted ? 'ahead' : 'not-ahead', body, ...ASSERTION, size: body.size + 2 };
}

export function oneOf(set: CharSet): Expression {
  const matchesNothing = set.length === 0;
  return { kind: 'set', set, matchesEmpty: false, matchesNothing, size: 1, lazyRepeats: 0 };
}

export function sequence(parts: readonly Expression[]): Expression {
  if (parts.length === 1) return parts[0]!;
  return {
    kind: 'sequence',
    parts,
    matchesEmpty: parts.every((part) => part.matchesEmpty),
    matchesNothing: parts.some((part) => part.matchesNothing),
    size: total(parts, 'size') + 1,
    lazyRepeats: total(parts, 'lazyRepeats'),
  };
}

export function choice(parts: readonly Expression[]): Expression {
  if (parts.length === 1) return parts[0]!;
  return {
    kind: 'choice',
    parts,
    matchesEmpty: parts.some((part) => part.matchesEmpty),
    matchesNothing: parts.every((part) => part.matchesNothing),
    size: total(parts, 'size') + parts.length - 1,
    lazyRepeats: total(parts, 'lazyRepeats'),
  };
}

export function repeat(body: Expression, { min, max, lazy }: Quantifier): Expression {
  if (max === 0) return sequence([]);
  const copies = max === Infinity ? Math.max(min, 1) : max;
  const forks = max === Infinity ? 1 : max - min;
  // A fixed count leaves nothing to be lazy about.
  const isLazy = lazy && min < max;
  return {
    kind: 'repeat',
    body,
    min,
    max,
    lazy: isLazy,
    matchesEmpty: min === 0 || body.matchesEmpty,
    matchesNothing: min > 0 && body.matchesNothing,
    size: copies * body.size + forks + Number(isLazy),
    lazyRepeats: body.lazyRepeats + Number(isLazy),
  };
}

function total(parts: readonly Expression[], fact: 'size' | 'lazyRepeats'): number {
  return parts.reduce((sum, part) => sum + part[fact], 0);
}
