// Finds where a state has more than one action for a token, before precedence has its say.

import type { StateId } from '../model/automaton.js';
import type { ProductionId, TokenId } from '../model/grammar.js';
import { BitMatrix } from './bit-matrix.js';
import type { Bnf } from './bnf.js';
import type { Budget } from './limits.js';
import type { Lookaheads } from './lookaheads.js';
import type { Lr0State } from './lr0.js';
import type { Actions } from './precedence.js';

export interface Contest extends Actions {
  readonly token: TokenId;
}

/** The rows of the scratch matrix. */
const SHIFTED = 0;
const TAKEN = 1;
const CONTESTED = 2;

/** What a contest costs, apart from its productions. */
const CONTEST_ENTRIES = 3;

/** Calls `visit` for each contest, in order of state and then of token. */
export function forEachContest(
  bnf: Bnf,
  states: readonly Lr0State[],
  { sets, firstRow }: Lookaheads,
  budget: Budget,
  visit: (state: StateId, contest: Contest) => void,
): void {
  const scratch = new BitMatrix(3, bnf.tokenCount);
  states.forEach(({ symbols, shiftCount, reductions }, state) => {
    if (reductions.length < (shiftCount > 0 ? 1 : 2)) return;
    for (const row of [SHIFTED, TAKEN, CONTESTED]) scratch.clear(row);
    for (let i = 0; i < shiftCount; i++) scratch.add(SHIFTED, symbols[i]!);
    scratch.addAll(TAKEN, scratch, SHIFTED);
    for (let row = firstRow[state]!; row < firstRow[state + 1]!; row++) {
      for (const token of scratch.common(TAKEN, sets, row)) scratch.add(CONTESTED, token);
      scratch.addAll(TAKEN, sets, row);
    }

    const rivals = new Map(
      scratch.members(CONTESTED).map((token) => [token, [] as ProductionId[]]),
    );
    budget.charge(rivals.size * CONTEST_ENTRIES);
    reductions.forEach((production, i) => {
      const tokens = scratch.common(CONTESTED, sets, firstRow[state]! + i);
      budget.charge(tokens.length);
      for (const token of tokens) rivals.get(token)!.push(production);
    });
    for (const [token, productions] of rivals) {
      visit(state, { token, shift: scratch.has(SHIFTED, token), productions });
    }
  });
}
