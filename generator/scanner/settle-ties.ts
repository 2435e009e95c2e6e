// Chooses among the tokens that end in the same state, and warns of those that are never chosen.
// Afterwards the subsets are a DFA.

import type { Diagnostic } from '../model/diagnostic.js';
import type { Token, TokenId } from '../model/grammar.js';
import { buildChecks } from './checks.js';
import { ALWAYS, type Condition, NEVER } from './conditions.js';
import type { Subsets } from './determinize.js';
import type { Automata } from './minimize.js';
import type { TokenBranch } from './read-tokens.js';
import type { Threads, Walker } from './walker.js';

const MAX_RIVALS_NAMED = 3;

export function settleTies(
  { starts, subsets, rows }: Subsets,
  walker: Walker<TokenBranch>,
  tokens: readonly Token[],
  diagnostics: Diagnostic[],
): Automata {
  const { conditions } = walker;
  const winners = new Set<TokenId>();
  const rivalsByLoser = new Map<TokenId, Set<TokenId>>();

  const choose = (bestFirst: ReadonlyMap<TokenId, Condition>): [TokenId, Condition][] => {
    const chosen: [TokenId, Condition][] = [];
    const rivals: TokenId[] = [];
    let untaken = ALWAYS;
    for (const [token, condition] of bestFirst) {
      if (walker.isPossible(conditions.and(untaken, condition))) {
        chosen.push([token, condition]);
        winners.add(token);
        if (tokens[token]!.contextual) continue;
        rivals.push(token);
        untaken = conditions.unless(untaken, condition);
      } else {
        if (!rivalsByLoser.has(token)) rivalsByLoser.set(token, new Set());
        for (const rival of rivals) rivalsByLoser.get(token)!.add(rival);
      }
    }
    return chosen;
  };

  const { states: nfaStates, strands } = walker.nfa;
  const choices = subsets.map((threads) => {
    const ending = endingTokens(threads, walker);
    return strands[nfaStates[threads[0]!]!.strand]!.branch.isPart ? [...ending] : choose(ending);
  });
  const { checks, checkOf } = buildChecks(
    choices.flat().map(([, condition]) => condition),
    walker,
  );
  const states = rows.map((next, state) => ({
    next,
    accepts: choices[state]!.map(([token, condition]) => ({ token, check: checkOf(condition) })),
  }));

  for (const [loser, rivals] of rivalsByLoser) {
    if (winners.has(loser)) continue;
    const rivalTokens = [...rivals].sort((a, b) => a - b).map((rival) => tokens[rival]!);
    diagnostics.push(neverWins(tokens[loser]!, rivalTokens));
  }
  return { alphabet: walker.alphabet, states, checks, starts };
}

/** The tokens that may end in a state, best first, and when they do. */
function endingTokens(threads: Threads, walker: Walker<TokenBranch>): Map<TokenId, Condition> {
  const endings = walker
    .endings(threads)
    .filter(({ condition }) => walker.isPossible(condition))
    .map(({ strand, condition }) => ({ ...walker.nfa.strands[strand]!.branch, condition }))
    .sort((a, b) => patternRank(a) - patternRank(b) || a.token - b.token);
  const byToken = new Map<TokenId, Condition>();
  for (const { token, condition } of endings) {
    byToken.set(token, walker.conditions.or(byToken.get(token) ?? NEVER, condition));
  }
  return byToken;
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
