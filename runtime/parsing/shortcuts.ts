// A trial at the end of a long right-recursive list reduces all of it. Parsers that try tokens
// which they then don't take remember where such runs of reductions end, to stay linear.

import { isShift, operandOf } from '../format.js';
import { actionOf } from '../tables/automata.js';
import type { ParserState, Trial } from './state.js';
import { tryReduce, tryShift } from './trials.js';

/** A run of reductions that goes down this many slots of the real stack is worth remembering. */
const SHORTCUT_STRIDE = 32;

/** By state, slot and token: the stack after the token, or null if it is an error. */
type Shortcuts = Map<number, Trial | null>;

export function useShortcuts(parser: ParserState): void {
  /** By stretch of the stack. */
  const bands: (Shortcuts | undefined)[] = [];
  const after = (own: ParserState, from: Trial, token: number): Trial | undefined => {
    const { automata } = own;
    if (bands.length > 0)
      bands.length = Math.min(bands.length, Math.floor(own.lowest / SHORTCUT_STRIDE));
    own.lowest = own.sp + SHORTCUT_STRIDE;
    let passed: [Shortcuts, number][] | undefined;
    let result: Trial | null | undefined = null;
    let band = Math.floor(from.sp / SHORTCUT_STRIDE) - 1;
    for (let trial = from; token >= 0 && trial.sp - from.sp <= automata.shiftSteps.length;) {
      const action = actionOf(automata, trial.state, token);
      if (isShift(action)) result = tryShift(own, trial, token);
      if (isShift(action) || action === 0) break;
      trial = tryReduce(own, trial, operandOf(action));
      if (trial.above !== undefined || trial.sp >= band * SHORTCUT_STRIDE) continue;
      band = Math.floor(trial.sp / SHORTCUT_STRIDE);
      // `run` can't say which slots it changed, so the shortcuts must first pay their way.
      own.runFrom = Math.max(own.runFrom, own.cursor.end + from.sp - trial.sp);
      const known: Shortcuts = (bands[band] ??= new Map());
      const place = trial.state * SHORTCUT_STRIDE + (trial.sp % SHORTCUT_STRIDE);
      const key = place * automata.tokens.length + token;
      if ((result = known.get(key)) !== undefined) break;
      result = null;
      (passed ??= []).push([known, key]);
    }
    passed?.forEach(([known, key]) => known.set(key, result ?? null));
    return result ?? undefined;
  };
  parser.moves = { ...parser.moves, after };
}
