// Adds what the parser cannot know to its errors.

import type { ParseError } from '../../generated/dil.js';
import type { Finding } from './findings.js';
import { FIELD_HABIT, HABITS, TOP_LEVEL_HABITS, type Habit } from './habits.js';

/** The source on either side of an error's start. */
export interface Surroundings {
  readonly before: string;
  readonly after: string;
}

/** What holds an error, as far as the parser could tell. */
export type Setting = 'module' | 'struct' | 'func';

const FOREIGN_CHARACTER = /^[^\w{}()[\];:,.=!<>+*/%-]$/u;

export function habitAt({ before, after }: Surroundings, setting: Setting): Habit | undefined {
  const own = { module: TOP_LEVEL_HABITS, struct: [FIELD_HABIT], func: [] }[setting];
  return [...own, ...HABITS].find(({ pattern }) => pattern.test(`${before}\n${after}`));
}

export function explain(error: ParseError, habit: Habit | undefined): Finding {
  const { reason, offset, endOffset, found, expected } = error;
  let advice = habit?.advice;
  if (found === '=' && expected.includes('==')) {
    advice ??= "an assignment is a statement, not a value; '==' compares";
  }
  // A foreign character is wrong anywhere, and a habit needs more than the parser's guess at a cure.
  const isGuessIdle = habit !== undefined || (found !== null && FOREIGN_CHARACTER.test(found));
  const withoutGuess = reason
    .replace(/; expected .*/, '')
    .replace(/^missing .*? before /, 'unexpected ');
  return {
    severity: 'error',
    message: isGuessIdle ? withoutGuess : reason,
    span: { start: offset, end: endOffset },
    notes: advice === undefined ? [] : [{ message: advice }],
  };
}
