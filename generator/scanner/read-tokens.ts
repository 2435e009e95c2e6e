// Reads every token's literals and patterns, and the fragments they use.
// Afterwards each branch that is left matches some text, never the empty string, and the NFA for
// all of them together is within its limit.

import { type Diagnostic, type Span, spellLimit } from '../model/diagnostic.js';
import type { Grammar, Match, Token, TokenId } from '../model/grammar.js';
import type { Tally } from './cursor.js';
import { MAX_NFA_STATES } from './limits.js';
import { type Branch, nfaSize } from './nfa.js';
import { type Parsed, parseMatch } from './parse-pattern.js';

/** One way to match a token. */
export interface TokenBranch extends Branch {
  readonly token: TokenId;
  readonly match: Match;
  /** The automata that it is in. Each mode has one, with the same number. */
  readonly automata: readonly number[];
}

/** Leaves out every token that has a fault. */
export function readTokens(
  { tokens, fragments }: Pick<Grammar, 'tokens' | 'fragments'>,
  diagnostics: Diagnostic[],
): TokenBranch[] {
  const reader = new MatchReader(fragments, diagnostics);
  const branchesByToken = tokens.map((token, id) => {
    const readings = token.matches.map((match) => {
      const branches = reader
        .read(match, false, 0)
        ?.branches.map((expression) => ({ expression, token: id, match, automata: token.modes }));
      const fault = branches && findFault(token, branches);
      if (fault) diagnostics.push({ severity: 'error', message: fault, span: match.span });
      return fault ? undefined : branches;
    });
    return readings.every((reading) => reading !== undefined) ? readings.flat() : [];
  });
  reader.checkUnusedFragments();

  const branches = branchesByToken.flat().filter((branch) => !branch.expression.matchesNothing);
  if (totalSize(branches) <= MAX_NFA_STATES) return branches;
  const { token, match } = largestBranch(branches);
  const fault = `the tokens together need more than ${spellLimit(MAX_NFA_STATES)} NFA states`;
  const message = `${fault}; ${tokens[token]!.display} is the largest`;
  diagnostics.push({ severity: 'error', message, span: match.span });
  return [];
}

/** A branch of the literal or pattern that takes the most NFA states. */
export function largestBranch(branches: readonly TokenBranch[]): TokenBranch {
  const sizes = new Map<Match, number>();
  for (const { match, expression } of branches) {
    sizes.set(match, (sizes.get(match) ?? 0) + nfaSize(expression));
  }
  return branches.reduce((a, b) => (sizes.get(b.match)! > sizes.get(a.match)! ? b : a));
}

function totalSize(branches: readonly Branch[]): number {
  return branches.reduce((sum, branch) => sum + nfaSize(branch.expression), 0);
}

function findFault({ display }: Token, branches: readonly Branch[]): string | undefined {
  if (branches.some((branch) => branch.expression.matchesEmpty)) {
    return `token ${display} matches the empty string; it must take at least one character`;
  }
  if (branches.every((branch) => branch.expression.matchesNothing)) {
    return `token ${display} matches nothing, since it needs a character from an empty class`;
  }
  if (totalSize(branches) > MAX_NFA_STATES) {
    const need = `more than ${spellLimit(MAX_NFA_STATES)} NFA states`;
    return `token ${display} is too large: written out in full, it needs ${need}`;
  }
  return undefined;
}

/** Reads each fragment once, when it is first used. */
class MatchReader {
  private readonly fragments: Grammar['fragments'];
  private readonly tally: Tally;
  private readonly finished = new Map<string, Parsed | undefined>();
  /** The fragments being read, outermost first. */
  private readonly open: string[] = [];

  constructor(fragments: Grammar['fragments'], diagnostics: Diagnostic[]) {
    this.fragments = fragments;
    this.tally = { diagnostics, propertyEscapes: 0, cutShort: false };
  }

  read(match: Match, isFragment: boolean, depth: number): Parsed | undefined {
    const { tally, expand } = this;
    return parseMatch(match, { tally, depth, isFragment, expand });
  }

  checkUnusedFragments(): void {
    // The part of a pattern that was skipped may use any of them.
    if (this.tally.cutShort) return;
    const unused = [...this.fragments].filter(([name]) => !this.finished.has(name));
    for (const [name, { span }] of unused) {
      const message = `fragment ${name} is never used`;
      this.tally.diagnostics.push({ severity: 'warning', message, span });
      this.expand(name, span, 0);
    }
  }

  private readonly expand = (name: string, span: Span, depth: number): Parsed | undefined => {
    if (this.finished.has(name)) return this.finished.get(name);
    const match = this.fragments.get(name);
    if (!match || this.open.includes(name)) {
      const cycle = [...this.open.slice(this.open.indexOf(name)), name].join(' -> ');
      const message = match
        ? `fragment ${name} contains itself: ${cycle}`
        : `fragment ${name} is not defined; write '\\{${name}\\}' to match that text`;
      this.tally.diagnostics.push({ severity: 'error', message, span });
      return undefined;
    }
    this.open.push(name);
    const parsed = this.read(match, true, depth);
    this.open.pop();
    this.finished.set(name, parsed);
    return parsed;
  };
}
