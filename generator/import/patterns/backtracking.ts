// JavaScript takes the first match that it finds by backtracking, and PBNF the longest. Where they
// differ, look-aheads can close every way but JavaScript's. With K for all that follows:
//
//   (a|b)K  is  (a|(?!aK)b)K       x*K  is  x*(?!x+K)K       x*?K  is  ((?!K)x)*K
//
// Each is a fork. As few are closed as will do, and the result is compared with the original.

import { Comparison } from '../../scanner/lazy/compare.js';
import { onlyEmpty } from './emptiness.js';
import { expressionOf, mayOverlap } from './meaning.js';
import { ahead, choice, EMPTY, literalOf, nodesOf, repeat, sequence } from './pattern.js';
import type { Pattern, Repeat } from './pattern.js';
import { unlessTooLarge } from './race.js';

const MAX_FORKS = 60;

/** A pattern whose match in PBNF is this one's in JavaScript, if there is one to be found. */
export function asLongest(pattern: Pattern, mayStayLazy: boolean): Pattern | undefined {
  const agrees = (candidate: Pattern): boolean =>
    unlessTooLarge(() => {
      const comparison = new Comparison([expressionOf(candidate)], expressionOf(pattern));
      return !comparison.findShortfall('ours') && !comparison.findShortfall('theirs');
    }) ?? false;
  const nodes = nodesOf(pattern);
  if (literalOf(pattern) || !nodes.some(({ kind }) => kind === 'repeat' || kind === 'choice')) {
    return pattern;
  }
  const isLazy = expressionOf(pattern).lazyRepeats > 0;
  if ((mayStayLazy || !isLazy) && agrees(pattern)) return pattern;

  const survey = new Closer(() => true);
  const closed = survey.close(pattern, EMPTY);
  const closing = (forks: readonly number[]): Pattern =>
    new Closer((fork) => forks.includes(fork)).close(pattern, EMPTY);
  if (isLazy && agrees(closing([]))) return closing([]);
  if (survey.forks > MAX_FORKS) return undefined;

  let forks = Array.from({ length: survey.forks }, (_, fork) => fork);
  const enough = forks.find((fork) => agrees(closing([fork])));
  if (enough !== undefined) return closing([enough]);
  if (!agrees(closed)) return undefined;
  for (const fork of forks.toReversed()) {
    const fewer = forks.filter((other) => other !== fork);
    if (agrees(closing(fewer))) forks = fewer;
  }
  return closing(forks);
}

/** Closes every lazy repeat, and the other forks that it is told to. They are numbered as met. */
class Closer {
  forks = 0;
  readonly #closes: (fork: number) => boolean;

  constructor(closes: (fork: number) => boolean) {
    this.#closes = closes;
  }

  /** Gives the pattern itself if nothing in it changes, so that fragments stay. */
  close(pattern: Pattern, rest: Pattern): Pattern {
    switch (pattern.kind) {
      case 'fragment': {
        const body = this.close(pattern.body, rest);
        return body === pattern.body ? pattern : body;
      }
      case 'sequence':
      case 'choice': {
        const { kind, parts } = pattern;
        const closed = parts.map((part, at) =>
          kind === 'sequence'
            ? this.close(part, sequence([...parts.slice(at + 1), rest]))
            : this.#closeOption(part, parts.slice(0, at), rest),
        );
        if (closed.every((part, at) => part === parts[at])) return pattern;
        return kind === 'sequence' ? sequence(closed) : choice(closed);
      }
      case 'repeat':
        return this.#closeRepeat(pattern, rest);
      default:
        return pattern;
    }
  }

  #closeOption(option: Pattern, earlier: readonly Pattern[], rest: Pattern): Pattern {
    const rivals = earlier.filter((rival) => mayOverlap(rival, option));
    const isClosed = rivals.length > 0 && this.#closes(this.forks++);
    const closed = this.close(option, rest);
    return isClosed ? sequence([unless(sequence([choice(rivals), rest])), closed]) : closed;
  }

  #closeRepeat(pattern: Repeat, rest: Pattern): Pattern {
    const { min, max, lazy } = pattern;
    const more = sequence([repeat(pattern.body, 0, max - 1), rest]);
    const body = this.close(pattern.body, more);
    if (lazy) {
      const round = sequence([unless(rest), body]);
      return sequence([repeat(body, min, min), repeat(round, 0, max - min)]);
    }
    const open = body === pattern.body ? pattern : repeat(body, min, max);
    if (min === max || rest === EMPTY || !mayOverlap(body, rest) || !this.#closes(this.forks++)) {
      return open;
    }
    const stop = unless(sequence([pattern.body, more]));
    if (max === Infinity) return sequence([open, stop]);
    return choice([repeat(body, max, max), sequence([repeat(body, min, max - 1), stop])]);
  }
}

/** A look-ahead that holds where `pattern` doesn't match. */
export function unless(pattern: Pattern): Pattern {
  return ahead(shortened(pattern), false);
}

/** Matches at the same places, but reads no further than it must. */
function shortened(pattern: Pattern): Pattern {
  if (onlyEmpty(pattern) === EMPTY) return EMPTY;
  switch (pattern.kind) {
    case 'ahead':
      return pattern.wanted ? shortened(pattern.body) : pattern;
    case 'choice':
      return choice(pattern.parts.map(shortened));
    case 'repeat':
      return pattern.min === 1
        ? shortened(pattern.body)
        : repeat(pattern.body, pattern.min, pattern.min);
    case 'sequence': {
      const [start, last] = [
        sequence(pattern.parts.slice(0, -1)),
        shortened(pattern.parts.at(-1)!),
      ];
      return last === EMPTY ? shortened(start) : sequence([start, last]);
    }
    default:
      return pattern;
  }
}
