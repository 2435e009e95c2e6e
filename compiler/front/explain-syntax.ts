// Adds what the parser cannot know to its errors: what people bring from C that DIL lacks.

import type { ParseError } from '../../generated/dil.js';
import type { Finding } from './findings.js';

/** The source on either side of an error's start. */
export interface Surroundings {
  readonly before: string;
  readonly after: string;
}

/** Each pattern is tried on the statement, with a line break at the error. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/\n&(?!&)/, "DIL has '&&', but no bitwise operators"],
  [/\n\|(?!\|)/, "DIL has '||', but no bitwise operators"],
  [/\n"/, 'DIL has no strings: write each byte with putchar'],
  [/\n'/, "DIL has no character literals: use the character's code"],
  [/\bfor\s*\(/, "DIL has no 'for': use 'while'"],
  [/\b(break|continue)\s*\n;/, "DIL has no 'break' or 'continue': use a bool, or 'return'"],
  [/\n(\+\+|--|[-+*/%]=)/, "DIL has only plain assignment, as in 'i = i + 1;'"],
];

const FOREIGN_CHARACTER = /^[^\w{}()[\];:,.=!<>+*/%-]$/u;

export function explain(error: ParseError, { before, after }: Surroundings): Finding {
  const { reason, offset, endOffset, found, expected } = error;
  let advice = HABITS.find(([pattern]) => pattern.test(`${before}\n${after}`))?.[1];
  if (found === '=' && expected.includes('==')) {
    advice ??= "an assignment is a statement, not a value; '==' compares";
  }
  // Such a character is wrong anywhere, so what was expected is beside the point.
  const isForeign = found !== null && FOREIGN_CHARACTER.test(found);
  return {
    severity: 'error',
    message: isForeign ? reason.replace(/; expected .*/, '') : reason,
    span: { start: offset, end: endOffset },
    notes: advice === undefined ? [] : [{ message: advice }],
  };
}
