// Follows the scanner's tables in the window, for the parts of them that `run` has no code for.

import { CONTINUATION, END_OF_INPUT, MAX_REREAD, WINDOW_END } from '../format.js';
import { movesOf } from '../tables/automata.js';
import type { Rows } from '../tables/rows.js';
import type { Machine } from './state.js';

/**
 * Follows the table from a state and a place in the window, and leaves where it ended in `ends[0]`.
 * Returns the scanner state there.
 */
export function walkDfa(
  { automata, codes }: Machine,
  from: number,
  first: number,
  ends: Int32Array,
): number {
  const { classes } = automata;
  let state = first;
  let at = from;
  for (let code; (code = codes[at]!) !== WINDOW_END; at++) {
    const next = code === CONTINUATION ? state : movesOf(automata, state)[classes[code]!]!;
    if (next < 0) break;
    state = next;
  }
  ends[0] = at;
  return state;
}

/** The same, but returns the best token that ends there, or `END_OF_INPUT` if none does. */
export function walkToken(machine: Machine, from: number, first: number, ends: Int32Array): number {
  return machine.automata.accepts(walkDfa(machine, from, first, ends))[0] ?? END_OF_INPUT;
}

/** Returns `PASS` or `FAIL`, or the state of a check that needs more than a short way to tell. */
export function walkCheck(
  { automata, codes }: Machine,
  checks: Rows,
  first: number,
  from: number,
): number {
  let check = first;
  for (let at = from, code; check >= 0 && at < from + MAX_REREAD; at++) {
    if ((code = codes[at]!) === WINDOW_END) break;
    if (code !== CONTINUATION) check = checks(check)[automata.classes[code]!]!;
  }
  return check;
}
