// The last resort: skips input, and closes what is open with made-up tokens.

import { END_OF_INPUT, isShift, operandOf } from '../format.js';
import { trialOf } from '../parsing/trials.js';
import { errorAt } from '../scanning/reader.js';
import { type ClosingMove, findClosing } from './closing.js';
import { deleteToken, discardLexeme, insertToken, type Mending, nextSeen } from './mending.js';
import { TOKENS_TO_SUCCEED, type Waiting } from './preview.js';

/** How far down the stack to look for a place to go on from. */
export const MAX_UNWIND = 100;

function followClosing(mending: Mending, moves: readonly ClosingMove[]): void {
  const { parser } = mending;
  for (const { action } of moves) {
    if (isShift(action)) insertToken(mending, operandOf(action));
    else parser.moves.reduce(parser, operandOf(action));
  }
}

/** Closes everything that is open, and returns whether that could be done. */
function closeAll(mending: Mending): boolean {
  const { parser, closings } = mending;
  while (!parser.allows(END_OF_INPUT)) {
    parser.moves.choose?.(parser);
    const moves = findClosing(parser, closings, trialOf(parser));
    if (moves.length === 0) return false;
    followClosing(mending, moves);
  }
  return true;
}

export function* skipToEnd(mending: Mending): Waiting<void> {
  const { parser } = mending;
  let seen;
  while ((seen = yield* nextSeen(parser)).token !== END_OF_INPUT)
    discardLexeme(mending, seen.lexeme);
  const { lexeme } = seen;
  if (!closeAll(mending))
    throw errorAt(parser, lexeme.start, lexeme.end, 'unexpected end of input');
  parser.cursor = { ...lexeme, modes: undefined, layout: undefined };
}

/** Skips to where the input fits, perhaps after closing some of the open constructs. */
export function* skipAhead(mending: Mending): Waiting<void> {
  const { parser, preview, closings } = mending;
  parser.moves.choose?.(parser);
  const way: ClosingMove[] = [{ action: 0, trial: trialOf(parser) }];
  for (
    let moves;
    way.length < MAX_UNWIND && (moves = findClosing(parser, closings, way.at(-1)!.trial)).length;
  ) {
    way.push(...moves);
  }
  for (;;) {
    let { cursor } = parser;
    for (const [index, { action, trial }] of way.entries()) {
      if (index > 0 && !isShift(action)) continue;
      if (index > 0) cursor = preview.afterInserting(cursor, operandOf(action));
      const count = yield* preview.reach(cursor, trial, TOKENS_TO_SUCCEED);
      if (count === TOKENS_TO_SUCCEED) return followClosing(mending, way.slice(1, index + 1));
    }
    const seen = yield* nextSeen(parser);
    if (seen.token === END_OF_INPUT) return yield* skipToEnd(mending);
    deleteToken(mending, seen);
  }
}
