// Questions about the DFA that the plans for the scanner ask.

import { WINDOW_END } from '../../runtime/format.js';
import {
  type Accept,
  type CheckId,
  type Dfa,
  type DfaStateId,
  FAIL,
  NO_STATE,
  PASS,
} from '../model/dfa.js';
import type { Grammar, TokenId } from '../model/grammar.js';
import { characterCodes, type Codes } from './codes.js';
import type { TokenKind } from './token-kinds.js';

export interface Lexicon {
  readonly grammar: Grammar;
  readonly dfa: Dfa;
  readonly codes: Codes;
  readonly kinds: readonly TokenKind[];
}

/** Whether nothing after it in a list can win. */
export function isSure({ tokens }: Grammar, { token, check }: Accept): boolean {
  return check === PASS && !tokens[token]!.contextual;
}

/** The codes before which a check may pass, with the window's end, and whether it then does. */
export function firstCodesOf(
  { dfa, codes }: Lexicon,
  check: CheckId,
): { hopeful: number[]; decides: boolean } {
  const { next, atEnd } = dfa.checks[check]!;
  const hopeful = characterCodes(codes).filter((code) => next[codes.classes[code]!] !== FAIL);
  const decides = Array.from(next).every((target) => target < 0);
  return { hopeful: atEnd ? [...hopeful, WINDOW_END] : hopeful, decides };
}

/** What ends in a state if one of these codes comes next, less the checks which that decides. */
export function acceptsBefore(
  { grammar, dfa, codes }: Lexicon,
  state: DfaStateId,
  following: readonly number[],
): Accept[] {
  const accepts = dfa.states[state]!.accepts.flatMap((accept): Accept[] => {
    if (accept.check === PASS) return [accept];
    const { next, atEnd } = dfa.checks[accept.check]!;
    const verdicts = following.map((code) =>
      code === WINDOW_END ? atEnd : next[codes.classes[code]!],
    );
    if (verdicts.every((verdict) => verdict === true || verdict === PASS))
      return [{ ...accept, check: PASS }];
    return verdicts.every((verdict) => verdict === false || verdict === FAIL) ? [] : [accept];
  });
  const sure = accepts.findIndex((accept) => isSure(grammar, accept));
  return sure < 0 ? accepts : accepts.slice(0, sure + 1);
}

export function sameAccepts(a: readonly Accept[], b: readonly Accept[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ token, check }, i) => token === b[i]!.token && check === b[i]!.check)
  );
}

function successorsOf({ states }: Dfa): DfaStateId[][] {
  return states.map(({ next }) =>
    [...new Set(Array.from(next))].filter((state) => state !== NO_STATE),
  );
}

const MAX_TOKENS_AHEAD = 32;

/** By state: the tokens that end there or further on, unless they are many. */
export function findTokensAhead(dfa: Dfa): (readonly TokenId[] | undefined)[] {
  const sources = dfa.states.map((): DfaStateId[] => []);
  successorsOf(dfa).forEach((targets, state) =>
    targets.forEach((target) => sources[target]!.push(state)),
  );
  const ahead = dfa.states.map(({ accepts }) => new Set(accepts.map(({ token }) => token)));
  const work = new Set([...dfa.states.keys()].reverse());
  for (const state of work) {
    work.delete(state);
    for (const source of sources[state]!) {
      const tokens = ahead[source]!;
      const { size } = tokens;
      if (size <= MAX_TOKENS_AHEAD) for (const token of ahead[state]!) tokens.add(token);
      if (tokens.size > size) work.add(source);
    }
  }
  return ahead.map((tokens) =>
    tokens.size > MAX_TOKENS_AHEAD ? undefined : [...tokens].sort((a, b) => a - b),
  );
}

/** Whether the scanner can read any distance past a match and find no longer one. */
export function hasUnboundedBackup(grammar: Grammar, dfa: Dfa): boolean {
  const successors = successorsOf(dfa);
  const past = new Set(
    [...dfa.states.keys()].filter((state) => dfa.states[state]!.accepts.length > 0),
  );
  for (const state of past) for (const target of successors[state]!) past.add(target);
  const unsure = new Set(
    [...past].filter(
      (state) => !dfa.states[state]!.accepts.some((accept) => isSure(grammar, accept)),
    ),
  );
  // Taking away the states with no way in leaves some only if there is a cycle.
  const entries = dfa.states.map(() => 0);
  for (const state of unsure) for (const target of successors[state]!) entries[target]!++;
  const removed = [...unsure].filter((state) => entries[state] === 0);
  for (const state of removed) {
    for (const target of successors[state]!)
      if (--entries[target]! === 0 && unsure.has(target)) removed.push(target);
  }
  return removed.length < unsure.size;
}
