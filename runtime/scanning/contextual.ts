// Tokens that match only where the parser can take them.

import { type Automata, tokensAhead } from '../tables/automata.js';
import {
  type Allows,
  NO_MATCH,
  type Read,
  type Reader,
  type Scan,
  type ScannerParts,
} from './reader.js';

export function isAllowed(
  { automata }: Reader,
  scan: Scan,
  token: number,
  allows: Allows,
): boolean {
  if (!automata.tokens[token]!.contextual) return true;
  if (scan.refused?.includes(token)) return false;
  if (allows(token)) return true;
  scan.refused = [...(scan.refused ?? []), token];
  return false;
}

export const acceptInContext: NonNullable<ScannerParts['accept']> = (reader, scan, allows) => {
  for (const token of reader.automata.accepts(scan.state)) {
    if (isAllowed(reader, scan, token, allows)) return token;
  }
  return NO_MATCH;
};

/** The tokens that a state can lead to. None if one of them is not contextual. */
function contextualAhead(automata: Automata, state: number): readonly number[] {
  const ahead = new Set<number>();
  for (const token of tokensAhead(automata, state)) {
    if (!automata.tokens[token]!.contextual) return [];
    ahead.add(token);
  }
  return [...ahead];
}

/** Stops where all that lies ahead is tokens that the parser can't take. */
export function stopOutOfContext(): NonNullable<ScannerParts['goesOn']> {
  const known: (readonly number[])[] = [];
  return (reader, scan, allows) => {
    const ahead = (known[scan.state] ??= contextualAhead(reader.automata, scan.state));
    return ahead.length === 0 || ahead.some((token) => isAllowed(reader, scan, token, allows));
  };
}

const allowsAll: Allows = () => true;

/** Where nothing that fits matches, reads the token that stands there, for the error to name. */
export function withMisplacedTokens(inner: Read): Read {
  // Its own `from` lets the second reading wait for input without the first being repeated.
  const retries = new WeakMap<object, { from: Scan['from']; first: Scan['from'] }>();
  return (reader, from, allows) => {
    let retry = reader.waiting && retries.get(from);
    if (retry === undefined || reader.waiting!.from !== retry.from) {
      const first = inner(reader, from, allows);
      if (first?.token !== NO_MATCH) return first;
      retries.set(from, (retry = { from: { ...from }, first }));
    }
    const second = inner(reader, retry.from, allowsAll);
    if (second === undefined) return undefined;
    const { first } = retry;
    const isBetter = second.token >= 0 ? second.end >= first.end : second.end > first.end;
    return isBetter && second.end > second.start ? { ...second, misplaced: true } : first;
  };
}
