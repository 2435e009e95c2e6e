// The LR table as `run` reads it for a grammar too large to have code for each state: flat arrays,
// filled in as states are first met.

import { END_OF_INPUT, isShift, NEEDS_TOKEN, OPEN_CHOICE, operandOf } from '../format.js';
import { actionOf, eagerActionOf, gotosOf } from '../tables/automata.js';
import type { Rows } from '../tables/rows.js';
import type { Machine } from './state.js';

export interface FlatTable {
  /** A row for each state, with a column for `NO_TOKEN` and then for each token. */
  readonly actionTable: Int32Array;
  /** A row for each rule, with a column for each state. */
  readonly gotoTable: Uint16Array;
  /** Four numbers for each production: its length, its rule's row in `gotoTable`, its step, and its hook's. */
  readonly reductions: Int32Array;
  readonly shiftSteps: Int32Array;
}

/** The arrays are large, but a host gives memory only to the parts that are written. */
export function flatTable(
  { automata }: Machine,
  ruleCount: number,
  hookSteps: Readonly<Record<number, number>> = {},
): FlatTable {
  const { tokens, shiftSteps, lengths } = automata;
  const reductions = new Int32Array(4 * lengths.length);
  for (const production in hookSteps)
    reductions[4 * Number(production) + 3] = hookSteps[production]!;
  return {
    actionTable: new Int32Array(shiftSteps.length * (tokens.length + 1)),
    gotoTable: new Uint16Array(ruleCount * shiftSteps.length),
    reductions,
    shiftSteps: Int32Array.from(shiftSteps),
  };
}

/** Fills in a state's row, and what its reductions need. */
export function fillRow(
  { automata }: Machine,
  table: FlatTable,
  state: number,
  forks?: Rows,
): void {
  const { actionTable, gotoTable, reductions } = table;
  const { tokens, shiftSteps, rules, lengths, reduceSteps } = automata;
  const row = state * (tokens.length + 1);
  actionTable[row] = eagerActionOf(automata, state) || NEEDS_TOKEN;
  actionOf(automata, state, 0);
  actionTable.set(automata.denseActions[state]!, row + 1);
  actionTable[row + 1 + END_OF_INPUT] = 0;
  forks?.(state).forEach(
    (token, index) => index % 2 === 0 && (actionTable[row + 1 + token] = OPEN_CHOICE),
  );
  automata.actionRows(state).forEach((action, index) => {
    if (index % 2 === 1 || action === 0 || isShift(action)) return;
    const production = operandOf(action);
    const gotoRow = rules[production]! * shiftSteps.length;
    reductions.set([lengths[production]!, gotoRow, reduceSteps[production]!], 4 * production);
    if (gotoTable[gotoRow] === 0) gotoTable.set(gotosOf(automata, rules[production]!), gotoRow);
  });
}
