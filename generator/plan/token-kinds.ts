// Sorts tokens by what `run` does once it has read one, and modes by whether it can scan in them.

import { type Dfa, type DfaStateId, NO_STATE, type Start } from '../model/dfa.js';
import type { Grammar, ModeId, Token } from '../model/grammar.js';

/** `runtime` is for those that may have no text, or whose text has to be remembered. */
export type TokenKind = 'plain' | 'skipped' | 'changesMode' | 'runtime';

export function statesOfStart({ midLine, lineStart, afterWord }: Start): DfaStateId[] {
  return [...new Set([midLine, lineStart, afterWord])];
}

export function changesMode({ modeChanges }: Token): boolean {
  return modeChanges.some((changes) => changes.length > 0);
}

/** The tokens that can match no text. */
export function emptyTokens({ starts, states }: Dfa): Set<number> {
  const first = starts.flatMap(statesOfStart).filter((state) => state !== NO_STATE);
  return new Set(first.flatMap((state) => states[state]!.accepts.map(({ token }) => token)));
}

export function planTokenKinds({ tokens }: Grammar, dfa: Dfa): TokenKind[] {
  const forRuntime = new Set([...emptyTokens(dfa), ...dfa.captures.map(({ token }) => token)]);
  return tokens.map((token, id) => {
    if (forRuntime.has(id)) return 'runtime';
    return changesMode(token) ? 'changesMode' : token.skip ? 'skipped' : 'plain';
  });
}

/** The modes with no token that depends on earlier text, and where each starts. */
export function hardCodedStarts({ tokens }: Grammar, dfa: Dfa): Map<ModeId, Start> {
  const closers = dfa.closers.map(({ token }) => tokens[token]!);
  const bodies = tokens.filter(({ counted }) => counted !== undefined);
  const others = new Set([...closers, ...bodies].flatMap(({ modes }) => modes));
  return new Map([...dfa.starts.entries()].filter(([mode]) => !others.has(mode)));
}
