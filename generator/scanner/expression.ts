// A pattern's meaning as a tree, with flags applied and fragments put in.
// Fragments are shared, so a small tree may stand for a huge one. Each node therefore carries the
// facts that later passes need, and nobody walks a tree before checking its size.

import type { CharSet } from './char-set.js';

interface Facts {
  readonly matchesEmpty: boolean;
  readonly matchesNothing: boolean;
  /** No fewer than the NFA states it takes. */
  readonly size: number;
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
  | Repeat;

/** A top-level alternative: the only thing that can be anchored. */
export interface Branch {
  readonly expression: Expression;
  readonly atLineStart: boolean;
  readonly atLineEnd: boolean;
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
