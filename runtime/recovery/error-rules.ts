// As in yacc: `error` stands for the symbols above a slot, and the tokens that can't follow.

import { END_OF_INPUT, ERROR_SYMBOL, isShift } from '../format.js';
import type { ParserState, Trial } from '../parsing/state.js';
import { syntaxError } from '../parsing/syntax-error.js';
import { allowsAfter, trialOf, tryShift, tryToken } from '../parsing/trials.js';
import { modesOf } from '../scanning/modes.js';
import type { Lexeme } from '../scanning/reader.js';
import { actionOf } from '../tables/automata.js';
import { discardLexeme, type Mending, nextSeen, reportRecovery } from './mending.js';
import { HORIZON, type Waiting } from './preview.js';
import { MAX_UNWIND } from './skip.js';

/** The height of the stack at which `error` can be shifted. */
function findErrorRule(parser: ParserState): number | undefined {
  const { stack, sp } = parser;
  if (tryToken(parser, trialOf(parser), ERROR_SYMBOL)) return sp;
  for (let slot = sp - 1; slot >= Math.max(0, sp - MAX_UNWIND); slot--) {
    if (isShift(actionOf(parser.automata, stack[slot]!, ERROR_SYMBOL))) return slot;
  }
  return undefined;
}

/** How well the input parses after `error`, if reading goes on from `first`. */
function* scoreAfterError(
  { parser, preview }: Mending,
  first: Lexeme,
  trial: Trial,
): Waiting<number> {
  for (let from = first, skipped = 0; skipped < HORIZON; skipped++) {
    const { lexeme, token } = yield* preview.after(from, trial);
    if (token === END_OF_INPUT) break;
    if (parser.moves.after(parser, trial, token))
      return (yield* preview.reach(from, trial, HORIZON)) - skipped / HORIZON;
    from = lexeme;
  }
  return -1;
}

/**
 * The modes that were opened from `start` on may yet be closed, as by a string's last quote, or
 * never. Returns the cursor with them or without, whichever lets more of the input parse.
 */
function* chooseModes(mending: Mending, start: number, trial: Trial): Waiting<Lexeme> {
  const { cursor } = mending.parser;
  let modes = modesOf(cursor);
  while (modes !== undefined && modes.start >= start) modes = modes.below;
  if (modes === cursor.modes) return cursor;
  const closed = { ...cursor, modes };
  const score = yield* scoreAfterError(mending, closed, trial);
  return score > (yield* scoreAfterError(mending, cursor, trial)) ? closed : cursor;
}

/** Reports the error and gets past it by an `error` rule. Returns false if none applies. */
export function* applyErrorRule(mending: Mending, first: Lexeme, token: number): Waiting<boolean> {
  const { parser, repairs, preview } = mending;
  // The rule needs one stack, but the error tells what any of them could take.
  const beforeChoice = parser.fork && syntaxError(parser, first, token);
  parser.moves.choose?.(parser);
  const slot = findErrorRule(parser);
  if (slot === undefined) return false;
  reportRecovery(parser, beforeChoice ?? syntaxError(parser, first, token), 'rule');

  const start = parser.starts.slice(slot, parser.sp).find((offset) => offset >= 0);
  if (slot < parser.sp) {
    parser.top = parser.heights[slot]!;
    parser.floor = Math.min(parser.floor, parser.top);
    parser.state = parser.stack[slot]!;
    parser.sp = slot;
  }
  while (!parser.moves.prepare(parser, ERROR_SYMBOL));
  if (start !== undefined) {
    // The symbols that leave the stack count as skipped, in place of the repairs in them.
    repairs.takeWhile(({ repair }) => repair.start >= start);
    repairs.trailing = { kind: 'skipped', start, end: repairs.trailing?.end ?? parser.lastEnd };
  }
  const trial = tryShift(parser, trialOf(parser), ERROR_SYMBOL);
  if (start !== undefined) parser.cursor = yield* chooseModes(mending, start, trial);
  const allows = allowsAfter(parser, trial);
  for (;;) {
    const next = yield* preview.after(parser.cursor, trial);
    if (next.token === END_OF_INPUT || allows(next.token)) break;
    discardLexeme(mending, (yield* nextSeen(parser, allows)).lexeme);
  }
  const covered = repairs.trailing ?? { start: first.start, end: first.start };
  parser.moves.shift(parser, ERROR_SYMBOL, covered.start, covered.end);
  return true;
}
