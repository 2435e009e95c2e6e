// Gets the parser past an error: by an `error` rule, else by a repair, else by skipping.

import { displayOf, listWords } from '../errors/wording.js';
import { END_OF_INPUT } from '../format.js';
import { positionOf } from '../input/positions.js';
import { classify } from '../parsing/hard-coded.js';
import type { ParserState } from '../parsing/state.js';
import { findUnclosed, showToken, syntaxError } from '../parsing/syntax-error.js';
import type { Lexeme } from '../scanning/reader.js';
import type { Position } from '../types.js';
import { deleteToken, insertToken, type Mending, nextSeen, reportRecovery } from './mending.js';
import type { Waiting } from './preview.js';
import { DELETE, KEEP, RepairSearch } from './repair.js';
import { skipAhead, skipToEnd } from './skip.js';

/** The steps that one search may take. */
const MAX_STEPS = 20_000;
/** Searches save up steps as input goes by, so that a flood of errors stays cheap. */
const STEPS_PER_COLUMN = 10;
const STEPS_PER_LINE = 300;
const STEPS_PER_ERROR = 200;
const MAX_SAVED_STEPS = 200_000;

/** What one error leaves for the next. */
export interface PastErrors {
  savedSteps?: number;
  savedAt?: Position;
  /** The last token that was reported. If it fails again, it has to go. */
  reported?: Lexeme;
}

export type ErrorRules = (mending: Mending, lexeme: Lexeme, token: number) => Waiting<boolean>;

/** Tells of the tokens that a repair inserts at this point, if that is all it does here. */
function describeMissing(
  parser: ParserState,
  lexeme: Lexeme,
  token: number,
  edits: readonly number[] = [],
): string | undefined {
  const here = edits.slice(0, [...edits, KEEP].indexOf(KEEP));
  if (token < 0 || here.length === 0 || here.includes(DELETE)) return undefined;
  const names = listWords(
    here.map((edit) => displayOf(parser.automata.tokens[edit]!)),
    'and',
  );
  return `missing ${names} ${token === END_OF_INPUT ? 'at' : 'before'} ${showToken(parser, lexeme, token)}`;
}

function* searchForRepair(
  { parser, preview }: Mending,
  past: PastErrors,
  lexeme: Lexeme,
): Waiting<number[] | undefined> {
  // Offsets would make strings and bytes recover differently.
  const at = positionOf(parser.input, lexeme.start);
  const { savedAt = at, savedSteps = MAX_SAVED_STEPS } = past;
  const lines = at.line - savedAt.line;
  const columns = lines > 0 ? at.column : at.column - savedAt.column;
  const earned = lines * STEPS_PER_LINE + columns * STEPS_PER_COLUMN + STEPS_PER_ERROR;
  const saved = Math.min(savedSteps + earned, MAX_SAVED_STEPS);
  const steps = Math.min(saved, MAX_STEPS);
  const search = new RepairSearch(preview, steps);
  const edits = yield* search.find(parser.cursor);
  past.savedSteps = saved - steps + Math.max(search.steps, 0);
  past.savedAt = at;
  return edits;
}

function* applyEdits(mending: Mending, edits: readonly number[]): Waiting<void> {
  const { parser } = mending;
  for (const [index, edit] of edits.entries()) {
    if (edit >= 0) {
      if (!parser.allows(edit)) return;
      while (!parser.moves.prepare(parser, edit));
      insertToken(mending, edit);
      continue;
    }
    // A hook on the way may have changed how the input reads since the search.
    const seen = yield* nextSeen(parser);
    const { lexeme } = seen;
    const token = classify(parser, lexeme);
    if (token === END_OF_INPUT || (edit === KEEP && !parser.allows(token))) return;
    // Text that is no token, further on, is a mistake of its own.
    if (token < 0 && edits.slice(0, index).includes(KEEP)) return;
    if (edit === DELETE) {
      deleteToken(mending, seen);
      continue;
    }
    while (!parser.moves.prepare(parser, token));
    parser.cursor = lexeme;
    parser.moves.shift(parser, token, lexeme.start, lexeme.end);
  }
}

/** Reports the error at the next token, and leaves the parser able to go on. */
export function* recoverAt(
  mending: Mending,
  past: PastErrors,
  errorRules: ErrorRules | undefined,
  lexeme: Lexeme,
  token: number,
): Waiting<void> {
  const { parser } = mending;
  const { reported } = past;
  if (findUnclosed(parser) !== undefined) {
    // The rest of the input is inside a string or a comment.
    reportRecovery(parser, syntaxError(parser, lexeme, token), 'skip');
    return yield* skipToEnd(mending);
  }
  if (reported?.start === lexeme.start && reported.pushed === lexeme.pushed) {
    if (token !== END_OF_INPUT)
      return deleteToken(mending, { lexeme, token, before: parser.cursor });
    return yield* skipToEnd(mending);
  }
  past.reported = lexeme;
  // At the end of the input, an `error` rule would throw away what only lacks its closing.
  if (token !== END_OF_INPUT && errorRules && (yield* errorRules(mending, lexeme, token))) return;
  const edits = yield* searchForRepair(mending, past, lexeme);
  const error = syntaxError(parser, lexeme, token, describeMissing(parser, lexeme, token, edits));
  reportRecovery(parser, error, edits ? 'repair' : 'skip');
  yield* edits ? applyEdits(mending, edits) : skipAhead(mending);
}
