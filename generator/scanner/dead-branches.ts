// Reports the patterns and alternatives whose assertions can never all hold, such as `/$[a-z]+/`.

import type { Diagnostic } from '../model/diagnostic.js';
import type { Match, Token } from '../model/grammar.js';
import type { Subsets } from './determinize.js';
import type { TokenBranch } from './read-tokens.js';
import type { Walker } from './walker.js';

export function findDeadBranches(
  { subsets }: Subsets,
  walker: Walker<TokenBranch>,
  tokens: readonly Token[],
): Diagnostic[] {
  const { strands } = walker.nfa;
  const branches = strands
    .map(({ branch }) => branch)
    .filter(({ automata }) => automata.length > 0);
  const dead = new Set(branches);
  for (const threads of subsets) {
    for (const { strand, condition } of walker.endings(threads)) {
      if (walker.isPossible(condition)) dead.delete(strands[strand]!.branch);
    }
  }

  const live = new Set(
    branches.filter((each) => !each.isPart && !dead.has(each)).map(({ match }) => match),
  );
  const owners = new Map(Array.from(dead, ({ match, token }) => [match, tokens[token]!.display]));
  return Array.from(owners, ([match, display]) => ({
    severity: live.has(match) ? 'warning' : 'error',
    message: `token ${display} ${live.has(match) ? 'has an alternative that ' : ''}matches nothing, since an anchor or a look-ahead in it can never hold`,
    span: match.span,
    notes: hintsFor(match),
  }));
}

function hintsFor(match: Match): { message: string }[] {
  const bare = match.kind === 'pattern' ? match.source.replace(/\\.|\[[^\]]*\]/gs, '.') : '';
  const anchor = /(?<=[^|(])\^|\$(?=[^|)])/.exec(bare)?.[0];
  return anchor ? [{ message: `write '\\${anchor}' to match the character` }] : [];
}
