// Finds the shortest way to close an open construct with made-up tokens.

import { END_OF_INPUT, isShift, operandOf } from '../format.js';
import type { ParserState, Trial } from '../parsing/state.js';
import { tryReduce, tryShift } from '../parsing/trials.js';
import { actionOf } from '../tables/automata.js';
import type { Rows } from '../tables/rows.js';
import { keyOfTrial } from './preview.js';

/** A move on the way out of an open construct, and the stack that it leads to. */
export interface ClosingMove {
  /** A shift of a made-up token, or a reduction that asks for no look-ahead. */
  readonly action: number;
  readonly trial: Trial;
}

interface Route extends ClosingMove {
  readonly previous: Route | undefined;
}

/** In characters of the keys of all routes tried, which bounds both their number and their height. */
const MAX_EFFORT = 500_000;

/**
 * The moves that close the innermost open construct with the fewest made-up symbols. None where
 * only the end of the input is left, or where resolved conflicts have made a dead end.
 */
export function findClosing(parser: ParserState, closings: Rows, from: Trial): ClosingMove[] {
  const isGoal = ({ state }: Trial): boolean =>
    isShift(actionOf(parser.automata, state, END_OF_INPUT));
  const seen = new Set<string>();
  let effort = 0;
  let level: Route[] = isGoal(from) ? [] : [{ action: 0, trial: from, previous: undefined }];
  while (level.length > 0) {
    const dearer: Route[] = [];
    for (const route of level) {
      const { trial } = route;
      if (trial.sp < from.sp || isGoal(trial)) return movesAlong(route);
      const key = keyOfTrial({ ...trial, above: newLinks(trial, from) });
      if (seen.has(key)) continue;
      if ((effort += key.length) > MAX_EFFORT) return [];
      seen.add(key);
      for (const action of closings(trial.state)) {
        const operand = operandOf(action);
        const next = isShift(action)
          ? tryShift(parser, trial, operand)
          : tryReduce(parser, trial, operand);
        // An empty rule costs as a token does, or a loop of them would never let the search go on.
        (next.sp > trial.sp ? dearer : level).push({ action, trial: next, previous: route });
      }
    }
    level = dearer;
  }
  return [];
}

/** The entries that the search has pushed. Those below them are the same on every route. */
function newLinks(trial: Trial, from: Trial): Trial['above'] {
  let links: Trial['above'];
  for (let link = trial.above, sp = trial.sp; sp > from.sp; link = link!.below, sp--) {
    links = { state: link!.state, below: links };
  }
  return links;
}

function movesAlong(last: Route): ClosingMove[] {
  const moves: ClosingMove[] = [];
  for (let route = last; route.previous; route = route.previous) moves.push(route);
  return moves.reverse();
}
