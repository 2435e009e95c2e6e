// What a pattern matches, by the scanner stage's own reading of its parts.

import { type CharSet, complement, intersection, single, union } from '../../scanner/char-set.js';
import * as expression from '../../scanner/expression.js';
import type { Expression } from '../../scanner/expression.js';
import { MatchReader } from '../../scanner/match-reader.js';
import { childrenOf, isAssertion, type Pattern } from './pattern.js';
import { spellPattern } from './spell.js';

/** PBNF's flag `i` takes the long s and the Kelvin sign for letters. No guard is worth that. */
const ORDINARY = complement(union([single(0x17f), single(0x212a)]));

const expressions = new WeakMap<Pattern, Expression>();
const firstSets = new WeakMap<Pattern, CharSet>();

export function expressionOf(pattern: Pattern): Expression {
  if (!expressions.has(pattern)) expressions.set(pattern, convert(pattern));
  return expressions.get(pattern)!;
}

function convert(pattern: Pattern): Expression {
  switch (pattern.kind) {
    case 'sequence':
      return expression.sequence(pattern.parts.map(expressionOf));
    case 'choice':
      return pattern.parts.length === 0
        ? expression.oneOf([])
        : expression.choice(pattern.parts.map(expressionOf));
    case 'repeat':
      return expression.repeat(expressionOf(pattern.body), pattern);
    case 'ahead':
      return expression.lookAhead(expressionOf(pattern.body), pattern.wanted);
    case 'fragment':
      return expressionOf(pattern.body);
    default: {
      const [, source = '', flag] = /^\/(.*)\/(i?)$/.exec(spellPattern(pattern))!;
      const span = { start: 0, end: source.length };
      const match = { kind: 'pattern', source, span, ignoreCase: !!flag, dotAll: false } as const;
      const leaf = new MatchReader(new Map(), []).read(match, false, 0)!.branches[0]!;
      return leaf.kind === 'set' ? expression.oneOf(intersection(leaf.set, ORDINARY)) : leaf;
    }
  }
}

/** Takes every assertion to hold. */
export function mayBeEmpty(pattern: Pattern): boolean {
  return expressionOf(pattern).matchesEmpty;
}

/** Its characters, if it always matches exactly one. */
export function setOf(pattern: Pattern): CharSet | undefined {
  if (pattern.kind === 'choice' || pattern.kind === 'fragment') {
    const sets = childrenOf(pattern).map(setOf);
    return sets.every((set) => set !== undefined) ? union(sets) : undefined;
  }
  const meaning = expressionOf(pattern);
  return meaning.kind === 'set' ? meaning.set : undefined;
}

/** False only if no text starts with a match of both. */
export function mayOverlap(a: Pattern, b: Pattern): boolean {
  return mayBeEmpty(a) || mayBeEmpty(b) || intersection(firstSetOf(a), firstSetOf(b)).length > 0;
}

function firstSetOf(pattern: Pattern): CharSet {
  let set = firstSets.get(pattern) ?? (isAssertion(pattern) ? [] : setOf(pattern));
  if (!set) {
    const children = childrenOf(pattern);
    const solid = pattern.kind === 'sequence' ? children.findIndex((p) => !mayBeEmpty(p)) : -1;
    set = union((solid < 0 ? children : children.slice(0, solid + 1)).map(firstSetOf));
  }
  firstSets.set(pattern, set);
  return set;
}
