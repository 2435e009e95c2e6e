// Finds the token to blame when the DFA passes a limit.

import { type Diagnostic, spellLimit } from '../model/diagnostic.js';
import type { Match, Token } from '../model/grammar.js';
import { scramble } from './determinize.js';
import { MAX_DFA_STATES, MAX_SUBSET_STEPS, MAX_TABLE_CELLS, type Overflow } from './limits.js';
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
    sets: `more than ${spellLimit(MAX_TABLE_CELLS)} table cells for its character classes`,
    states: `more than ${spellLimit(MAX_DFA_STATES)} states`,
    cells: `more than ${spellLimit(MAX_TABLE_CELLS)} table cells (states times character classes)`,
    steps: `more than ${spellLimit(MAX_SUBSET_STEPS)} steps to build`,
    'look-aheads': 'too many states for its look-aheads',
  }[overflow.limit];
  const { token, match } =
    mostVariedBranch(overflow.members, nfa) ??
    largestBranch(nfa.strands.map((strand) => strand.branch));
  const advice =
    overflow.limit === 'look-aheads'
      ? 'a look-ahead costs most when it is long or stands in a repeat; look at less, or use a mode'
      : 'repeats cost most when they are large or can match the same text as one another; ' +
        'match more loosely, and check the text in an action';
  return {
    severity: 'error',
    message: `the scanner needs ${need}; token ${tokens[token]!.display} adds the most`,
    span: match.span,
    ...(match.kind === 'pattern' && { notes: [{ message: advice }] }),
  };
}

/** A branch of the literal or pattern whose own NFA states appear in the most different combinations. */
function mostVariedBranch(
  subsets: Overflow['members'],
  { states, strands }: Nfa<TokenBranch>,
): TokenBranch | undefined {
  const combinations = new Map<Match, Set<number>>();
  let sampled = 0;
  for (const members of subsets.toReversed()) {
    const hashes = new Map<Match, number>();
    for (let i = 0; i < members.length; i += 2) {
      const id = members[i]!;
      const { match } = strands[states[id]!.strand]!.branch;
      hashes.set(match, (hashes.get(match) ?? 0) + scramble(id, members[i + 1]!));
    }
    for (const [match, hash] of hashes) {
      combinations.set(match, (combinations.get(match) ?? new Set<number>()).add(hash));
    }
    sampled += members.length / 2;
    if (sampled > SAMPLE_SIZE) break;
  }
  const ranked = [...combinations].sort(([, a], [, b]) => b.size - a.size);
  return strands.find(({ branch }) => branch.match === ranked[0]?.[0])?.branch;
}
