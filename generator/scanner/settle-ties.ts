// Chooses among the tokens that end in the same state, and warns of those that are never chosen.
// Afterwards the subsets are a DFA.

import type { Dfa } from '../model/dfa.js';
import type { Diagnostic } from '../model/diagnostic.js';
import type { Token, TokenId } from '../model/grammar.js';
import type { Subsets } from './determinize.js';
import type { Nfa } from './nfa.js';
import type { TokenBranch } from './read-tokens.js';

const MAX_RIVALS_NAMED = 3;

export function settleTies(
  { alphabet, starts, members, rows }: Subsets,
  nfa: Nfa<TokenBranch>,
  tokens: readonly Token[],
  diagnostics: Diagnostic[],
): Dfa {
  const winners = new Set<TokenId>();
  const rivalsByLoser = new Map<TokenId, Set<TokenId>>();

  const choose = (bestFirst: readonly TokenBranch[]): TokenId[] => {
    const chosen: TokenId[] = [];
    let ordinary: TokenId | undefined;
    for (const token of new Set(bestFirst.map((branch) => branch.token))) {
      if (ordinary === undefined) {
        chosen.push(token);
        winners.add(token);
        if (!tokens[token]!.contextual) ordinary = token;
      } else {
        rivalsByLoser.set(token, (rivalsByLoser.get(token) ?? new Set<TokenId>()).add(ordinary));
      }
    }
    return chosen;
  };

  const states = rows.map((next, state) => {
    const ending: TokenBranch[] = [];
    for (const id of members[state]!) {
      const { kind, strand } = nfa.states[id]!;
      if (kind === 'accept') ending.push(nfa.strands[strand]!.branch);
    }
    ending.sort((a, b) => patternRank(a) - patternRank(b) || a.token - b.token);
    const anywhere = ending.filter((branch) => !branch.atLineEnd);
    const accepts = choose(anywhere);
    const acceptsAtLineEnd = anywhere.length === ending.length ? accepts : choose(ending);
    return { next, accepts, acceptsAtLineEnd };
  });

  for (const [loser, rivals] of rivalsByLoser) {
    if (winners.has(loser)) continue;
    const rivalTokens = [...rivals].sort((a, b) => a - b).map((rival) => tokens[rival]!);
    diagnostics.push(neverWins(tokens[loser]!, rivalTokens));
  }
  return { alphabet, states, starts };
}

function patternRank({ match }: TokenBranch): number {
  return match.kind === 'literal' ? 0 : 1;
}

function neverWins({ display, span }: Token, rivals: readonly Token[]): Diagnostic {
  const named = rivals.slice(0, MAX_RIVALS_NAMED);
  const names = named.map((rival) => rival.display);
  if (rivals.length > named.length) names.push(`${rivals.length - named.length} more`);
  const last = names.pop()!;
  const list = names.length > 0 ? `${names.join(', ')} or ${last}` : last;
  return {
    severity: 'warning',
    message: `token ${display} can never win: all that it matches goes to ${list}`,
    span,
    notes: [
      ...named.map((rival) => ({ message: `${rival.display} is defined here`, span: rival.span })),
      { message: 'on a tie a literal beats a pattern, and then the earlier definition wins' },
    ],
  };
}
