// Finds the token to blame when the DFA passes a limit.

import type { Diagnostic } from '../model/diagnostic.js';
import type { Token } from '../model/grammar.js';
import { type Overflow, scramble } from './determinize.js';
import { MAX_DFA_STATES, MAX_SUBSET_STEPS, MAX_TABLE_CELLS, spellLimit } from './limits.js';
import type { Nfa } from './nfa.js';
import { largestBranch, type TokenBranch } from './read-tokens.js';

/** How many of the newest states' members to look at. */
const SAMPLE_SIZE = 500_000;

export function explainOverflow(
  overflow: Overflow,
  nfa: Nfa<TokenBranch>,
  tokens: readonly Token[],
): Diagnostic {
  const need = {
    sets: `${spellLimit(MAX_TABLE_CELLS)} table cells for its character classes`,
    states: `${spellLimit(MAX_DFA_STATES)} states`,
    cells: `${spellLimit(MAX_TABLE_CELLS)} table cells (states times character classes)`,
    steps: `${spellLimit(MAX_SUBSET_STEPS)} steps to build`,
  }[overflow.limit];
  const { token, match } =
    mostVariedBranch(overflow.members, nfa) ??
    largestBranch(nfa.strands.map((strand) => strand.branch));
  const advice =
    'a scanner needs a state for everything it may have to remember, so a large count costs ' +
    'most after a repeat that can match the same text; match more loosely and check the text later';
  return {
    severity: 'error',
    message: `the scanner needs more than ${need}; token ${tokens[token]!.display} adds the most`,
    span: match.span,
    ...(match.kind === 'pattern' && { notes: [{ message: advice }] }),
  };
}

/** The branch whose own NFA states appear in the most different combinations. */
function mostVariedBranch(
  subsets: Overflow['members'],
  { states, strands }: Nfa<TokenBranch>,
): TokenBranch | undefined {
  const combinations = new Map<TokenBranch, Set<number>>();
  let sampled = 0;
  for (const members of subsets.toReversed()) {
    const hashes = new Map<TokenBranch, number>();
    for (const id of members) {
      const { branch } = strands[states[id]!.strand]!;
      hashes.set(branch, (hashes.get(branch) ?? 0) + scramble(id));
    }
    for (const [branch, hash] of hashes) {
      combinations.set(branch, (combinations.get(branch) ?? new Set<number>()).add(hash));
    }
    sampled += members.length;
    if (sampled > SAMPLE_SIZE) break;
  }
  const ranked = [...combinations].sort(([, a], [, b]) => b.size - a.size);
  return ranked[0]?.[0];
}
