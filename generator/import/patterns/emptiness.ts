// Parts a pattern's empty matches from its others. A PBNF token may only be empty if it changes
// the mode. These take patterns with no lazy repeat.

import { mayBeEmpty } from './meaning.js';
import { choice, EMPTY, isAssertion, NOTHING, type Pattern, repeat, sequence } from './pattern.js';

export function withoutEmpty(pattern: Pattern): Pattern {
  if (!mayBeEmpty(pattern)) return pattern;
  switch (pattern.kind) {
    case 'fragment':
      return withoutEmpty(pattern.body);
    case 'choice':
      return choice(pattern.parts.map(withoutEmpty));
    case 'repeat': {
      const { body, max } = pattern;
      return repeat(withoutEmpty(body), 1, max);
    }
    case 'sequence': {
      // By the first part that takes some text.
      const { parts } = pattern;
      const ways = parts.map((part, at) => [
        ...parts.slice(0, at).map(onlyEmpty),
        withoutEmpty(part),
        ...parts.slice(at + 1),
      ]);
      return choice(ways.map(sequence));
    }
    default:
      return NOTHING;
  }
}

/** The assertions under which it matches the empty text. */
export function onlyEmpty(pattern: Pattern): Pattern {
  if (isAssertion(pattern)) return pattern;
  if (!mayBeEmpty(pattern)) return NOTHING;
  switch (pattern.kind) {
    case 'fragment':
      return onlyEmpty(pattern.body);
    case 'repeat':
      return pattern.min === 0 ? EMPTY : onlyEmpty(pattern.body);
    case 'sequence':
      return sequence(pattern.parts.map(onlyEmpty));
    case 'choice': {
      const ways = pattern.parts.map(onlyEmpty);
      return ways.includes(EMPTY) ? EMPTY : choice(ways);
    }
    default:
      return NOTHING;
  }
}

/** Whether it matches where nothing is left of the input, as Jison sees that place. */
export function matchesAtEnd(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case 'anchor':
      return pattern.text !== '\\b';
    case 'ahead':
      return matchesAtEnd(pattern.body) === pattern.wanted;
    case 'sequence':
      return mayBeEmpty(pattern) && pattern.parts.every(matchesAtEnd);
    case 'choice':
      return pattern.parts.some(matchesAtEnd);
    case 'repeat':
      return pattern.min === 0 || matchesAtEnd(pattern.body);
    case 'fragment':
      return mayBeEmpty(pattern) && matchesAtEnd(pattern.body);
    default:
      return false;
  }
}
