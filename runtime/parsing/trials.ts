// Works out what the parser would do, without changing it or running any action.

import { END_OF_INPUT, ERROR_SYMBOL, isShift, operandOf } from '../format.js';
import type { Allows } from '../scanning/reader.js';
import { actionOf, gotosOf } from '../tables/automata.js';
import type { ParserState, Trial } from './state.js';

export function trialOf({ state, sp, fork }: ParserState): Trial {
  return fork ?? { state, sp, above: undefined };
}

/** Shifts a token for which no reduction is left to make. */
export function tryShift(
  { automata }: ParserState,
  { state, sp, above }: Trial,
  token: number,
): Trial {
  const next = operandOf(actionOf(automata, state, token));
  return { state: next, sp: sp + 1, above: { state, below: above } };
}

export function tryReduce(
  { automata, stack }: ParserState,
  from: Trial,
  production: number,
): Trial {
  const length = automata.lengths[production]!;
  let above = length === 0 ? { state: from.state, below: from.above } : from.above;
  for (let n = length; n > 1 && above !== undefined; n--) above = above.below;
  const exposed = above?.state ?? stack[from.sp - length]!;
  const state = gotosOf(automata, automata.rules[production]!)[exposed]!;
  return { state, sp: from.sp - length + 1, above };
}

/** The stack after a token, or nothing if it is an error. */
export function tryToken(parser: ParserState, from: Trial, token: number): Trial | undefined {
  const { automata } = parser;
  // Resolved conflicts can leave a loop of empty reductions, which never shifts.
  for (let trial = from; token >= 0 && trial.sp - from.sp <= automata.shiftSteps.length;) {
    const action = actionOf(automata, trial.state, token);
    if (action === 0) break;
    if (isShift(action)) return tryShift(parser, trial, token);
    trial = tryReduce(parser, trial, operandOf(action));
  }
  return undefined;
}

export function allowsAfter(parser: ParserState, trial: Trial): Allows {
  return (token, afterBreak) => parser.moves.after(parser, trial, token, afterBreak) !== undefined;
}

export function canEndAfter(parser: ParserState, trial: Trial): boolean {
  return parser.moves.after(parser, trial, END_OF_INPUT) !== undefined;
}

/** The tokens that can come next, leaving out the end of the input. */
export function expectedAfter(parser: ParserState, trial: Trial): number[] {
  const allows = allowsAfter(parser, trial);
  return [...parser.automata.tokens.keys()].filter(
    (token) => token > ERROR_SYMBOL && allows(token),
  );
}
