// The error for a token that the parser can't take.

import type { ParseError } from '../errors/parse-error.js';
import { displayOf, isFixed, listChoices } from '../errors/wording.js';
import { END_OF_INPUT } from '../format.js';
import {
  beginsWithOpener,
  describeNoMatch,
  nameUnfinished,
  quoteLexeme,
} from '../scanning/describe.js';
import { errorAt, type Lexeme, textBetween } from '../scanning/reader.js';
import type { ParserState } from './state.js';
import { expectedAfter, trialOf } from './trials.js';

export function showToken(parser: ParserState, lexeme: Lexeme, token: number): string {
  const found = parser.automata.tokens[token]!;
  if (lexeme.start === lexeme.end) return displayOf(found);
  return (isFixed(found) ? '' : `${displayOf(found)} `) + quoteLexeme(parser, lexeme);
}

/** What was left open, if an earlier token was only the start of one that the input's end cut off. */
export function findUnclosed(parser: ParserState): string | undefined {
  const { suspect } = parser;
  if (suspect === undefined || !beginsWithOpener(parser, suspect)) return undefined;
  return nameUnfinished(parser, suspect, () => true);
}

/** `token` is the lexeme's, after `reclassify`. `reason` takes the place of "unexpected". */
export function syntaxError(
  parser: ParserState,
  lexeme: Lexeme,
  token: number,
  reason?: string,
): ParseError {
  const { tokens } = parser.automata;
  const choices = expectedAfter(parser, trialOf(parser));
  const expected = choices.map((choice) => tokens[choice]!.name);
  const found =
    token === END_OF_INPUT
      ? null
      : (tokens[token]?.name ?? textBetween(parser, lexeme.start, lexeme.end));
  const unclosed = findUnclosed(parser);
  const { start, end } = unclosed === undefined ? lexeme : parser.suspect!;
  if (parser.allows(END_OF_INPUT)) choices.push(END_OF_INPUT);
  const isWithinToken = token < 0 && (lexeme.abandoned >= 0 || lexeme.fault !== undefined);
  const names = listChoices(choices.map((choice) => displayOf(tokens[choice]!)));
  if (unclosed !== undefined)
    return errorAt(parser, start, end, `unclosed ${unclosed}`, found, expected);
  const what =
    token < 0
      ? describeNoMatch(parser, lexeme, parser.allows)
      : `unexpected ${showToken(parser, lexeme, token)}`;
  reason ??= names === '' || isWithinToken ? what : `${what}; expected ${names}`;
  return (
    parser.parts.unclosed?.(parser, lexeme, expected, false) ??
    errorAt(parser, start, end, reason, found, expected)
  );
}
