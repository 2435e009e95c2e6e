// Reads every token's literals and patterns, and the fragments they use.
// Afterwards a token matches the empty string only if it changes the mode, and the NFA for all the
// branches together is within its limit.

import { type Diagnostic, spellLimit } from '../model/diagnostic.js';
import type { Grammar, Match, Token, TokenId } from '../model/grammar.js';
import type { Expression } from './expression.js';
import { MAX_NFA_STATES } from './limits.js';
import { MatchReader } from './match-reader.js';
import { type Branch, nfaSize } from './nfa.js';
import type { Parsed, Term } from './parse-pattern.js';
import { type Reading, type Split, splitTokens } from './remembered.js';

/** One way to match a token. */
export interface TokenBranch extends Branch {
  readonly token: TokenId;
  readonly match: Match;
  /** Those of the whole pattern. */
  readonly terms: readonly Term[];
  /** The automata that it is in: first come the modes', and then one for each part. */
  readonly automata: readonly number[];
  /** Whether it is one part of a `Split`, and so competes with nothing. */
  readonly isPart: boolean;
}

/** A split, with the number of each part's automaton. */
export interface SplitAutomata {
  readonly token: TokenId;
  readonly before: number;
  readonly group: number | undefined;
  readonly after: number;
}

/** Leaves out every token that has a fault. */
export function readTokens(
  grammar: Pick<Grammar, 'tokens' | 'modes' | 'fragments'>,
  diagnostics: Diagnostic[],
): { branches: TokenBranch[]; splits: SplitAutomata[]; automatonCount: number } {
  const { tokens } = grammar;
  const reader = new MatchReader(grammar.fragments, diagnostics);
  const readings = tokens.map((token) => {
    const own = token.matches.map((match) => {
      const parsed = reader.read(match, false, 0);
      const fault = parsed && findFault(token, parsed);
      if (fault) diagnostics.push({ severity: 'error', message: fault, span: match.span });
      return parsed && !fault ? { ...parsed, match } : undefined;
    });
    return own.every((reading) => reading !== undefined) ? own : undefined;
  });
  reader.checkUnusedFragments();

  const branches = readings.flatMap((own = [], token) =>
    own.flatMap((reading) => branchesOf(reading, token, tokens[token]!.modes)),
  );
  let automatonCount = grammar.modes.length;
  const all = splitTokens(grammar, readings, diagnostics);
  const splits = all.map((split) => {
    const { token, match, before, group, after } = split;
    if (closesOnNothing(split, all) && !changesMode(tokens[token]!)) {
      diagnostics.push({
        severity: 'error',
        message: emptyFault(tokens[token]!),
        span: match.span,
      });
    }
    const add = (expression: Expression): number => {
      branches.push({
        expression,
        token,
        match,
        terms: [],
        automata: [automatonCount],
        isPart: true,
      });
      return automatonCount++;
    };
    return { token, before: add(before), group: group && add(group), after: add(after) };
  });

  if (totalSize(branches.map(({ expression }) => expression)) <= MAX_NFA_STATES)
    return { branches, splits, automatonCount };
  const { token, match } = largestBranch(branches);
  const fault = `the tokens together need more than ${spellLimit(MAX_NFA_STATES)} NFA states`;
  const message = `${fault}; ${tokens[token]!.display} is the largest`;
  diagnostics.push({ severity: 'error', message, span: match.span });
  return { branches: [], splits, automatonCount };
}

function branchesOf(reading: Reading, token: TokenId, automata: readonly number[]): TokenBranch[] {
  if (isCloser(reading)) return [];
  const { match, terms } = reading;
  return reading.branches
    .filter(({ matchesNothing }) => !matchesNothing)
    .map((expression) => ({ expression, token, match, terms, automata, isPart: false }));
}

/** A branch of the literal or pattern that takes the most NFA states. */
export function largestBranch(branches: readonly TokenBranch[]): TokenBranch {
  const sizes = new Map<Match, number>();
  for (const { match, expression } of branches) {
    sizes.set(match, (sizes.get(match) ?? 0) + nfaSize(expression));
  }
  return branches.reduce((a, b) => (sizes.get(b.match)! > sizes.get(a.match)! ? b : a));
}

function totalSize(branches: readonly Expression[]): number {
  return branches.reduce((sum, branch) => sum + nfaSize(branch), 0);
}

function isCloser({ named }: Parsed): boolean {
  return named.some(({ kind }) => kind === 'reference');
}

/** Whether a split is at a `\k`, and matches the empty string if that is what was remembered. */
function closesOnNothing(
  { named, before, group, after }: Split,
  splits: readonly Split[],
): boolean {
  if (group || !before.matchesEmpty || !after.matchesEmpty) return false;
  return splits.some((other) => other.named.name === named.name && other.group?.matchesEmpty);
}

/** Whether reading a token always leaves the mode that it is read in. */
function changesMode({ modes, modeChanges }: Token): boolean {
  return modes.every((mode) =>
    modeChanges[mode]!.some((change) => change.kind === 'pop' || change.mode !== mode),
  );
}

function emptyFault({ display }: Token): string {
  return `token ${display} matches the empty string; it must take at least one character, or change the mode`;
}

function findFault(token: Token, parsed: Parsed): string | undefined {
  const { display } = token;
  const { branches } = parsed;
  if (
    branches.some(({ matchesEmpty }) => matchesEmpty) &&
    !isCloser(parsed) &&
    !changesMode(token)
  ) {
    return emptyFault(token);
  }
  if (branches.every(({ matchesNothing }) => matchesNothing)) {
    return `token ${display} matches nothing, since it needs a character from an empty class`;
  }
  if (totalSize(branches) > MAX_NFA_STATES) {
    const need = `more than ${spellLimit(MAX_NFA_STATES)} NFA states`;
    return `token ${display} is too large: written out in full, it needs ${need}`;
  }
  return undefined;
}
