// The parser's side of tokens that have no text, and of line breaks that matter.

import { END_OF_INPUT, isShift, operandOf } from '../format.js';
import { layoutOf } from '../scanning/layout.js';
import { hasLineBreak, type Insertion } from '../scanning/line-breaks.js';
import { actionOf } from '../tables/automata.js';
import type { Extend } from './parse.js';
import type { ParserState } from './state.js';
import { tryReduce } from './trials.js';

/** `newline` and all tokens of no text stand at the end of the last, and so lengthen no node. */
export function useWeightless(newline?: number): Extend {
  return (own) => {
    const inner = own.moves;
    own.moves = {
      ...inner,
      shift(parser, token, start, end) {
        if (start === end || token === newline)
          inner.shift(parser, token, parser.lastEnd, parser.lastEnd);
        else inner.shift(parser, token, start, end);
      },
    };
  };
}

/** `%nobreak`: a token after a line break is an error if it would reduce this production. */
export function useNoBreak(production: number): Extend {
  return (own) => {
    const inner = own.moves;
    own.moves = {
      ...inner,
      after(parser, from, token, afterBreak) {
        const result = inner.after(parser, from, token);
        for (let trial = from, action; result !== undefined && afterBreak;) {
          if (isShift((action = actionOf(parser.automata, trial.state, token)))) break;
          if (operandOf(action) === production) return undefined;
          trial = tryReduce(parser, trial, operandOf(action));
        }
        return result;
      },
    };
  };
}

/** For `run`: whether a line break lies between the last token's end and an offset of the window. */
export function breaksBefore(parser: ParserState, end: number, start: number): boolean {
  const { input, base, at } = parser;
  return (
    (end === parser.end && layoutOf(parser).broke) ||
    hasLineBreak(input, base + Math.max(end, at), base + start)
  );
}

/** For `run`: whether a token that was refused calls for an insertion before it. */
export function callsForInsertion(
  parser: ParserState,
  { before }: Insertion,
  token: number,
  end: number,
  start: number,
): boolean {
  if (token <= END_OF_INPUT || parser.automata.tokens[token]!.contextual) return false;
  return before.includes(token) || breaksBefore(parser, end, start);
}

/** For `run`, as it stops at an offset: leaves what the next token needs to know of the last. */
export function noteLineBreaks(parser: ParserState, last: number, end: number, at: number): void {
  parser.layout = { ...layoutOf(parser), last, broke: breaksBefore(parser, end, at) };
}
