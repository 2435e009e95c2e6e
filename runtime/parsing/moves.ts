// The parser's moves, made one at a time by the tables, for the tokens that `run` leaves.

import { END_OF_INPUT, isShift, operandOf } from '../format.js';
import { errorAt, type Lexeme } from '../scanning/reader.js';
import { isSkipped, skipLexeme } from '../scanning/scan.js';
import { actionOf, eagerActionOf, gotosOf } from '../tables/automata.js';
import { performStep } from './builder.js';
import { classify, reserveSlot, runHardCoded } from './hard-coded.js';
import type { Moves, ParserState } from './state.js';
import { syntaxError } from './syntax-error.js';
import { tryToken } from './trials.js';

function pushState(parser: ParserState, start: number, end: number): void {
  const { sp, maxDepth } = parser;
  if (sp >= maxDepth)
    throw errorAt(parser, start, end, `input nests deeper than maxDepth (${maxDepth})`);
  reserveSlot(parser, sp);
  parser.lowest = Math.min(parser.lowest, sp);
  parser.stack[parser.sp++] = parser.state;
}

export const PLAIN_MOVES: Moves = {
  after: tryToken,
  prepare(parser, token) {
    for (let action; !isShift((action = actionOf(parser.automata, parser.state, token)));) {
      parser.moves.reduce(parser, operandOf(action));
    }
    return true;
  },
  reduce(parser, production) {
    const { automata, lastEnd } = parser;
    const length = automata.lengths[production]!;
    if (length === 0) pushState(parser, lastEnd, lastEnd);
    else parser.sp -= length - 1;
    parser.state = gotosOf(automata, automata.rules[production]!)[parser.stack[parser.sp - 1]!]!;
    performStep(parser, automata.reduceSteps[production]!, lastEnd, lastEnd);
  },
  shift(parser, token, start, end) {
    pushState(parser, start, end);
    parser.state = operandOf(actionOf(parser.automata, parser.state, token));
    parser.lastEnd = end;
    performStep(parser, parser.automata.shiftSteps[parser.state]!, start, end);
  },
  accept(parser) {
    while (!parser.moves.prepare(parser, END_OF_INPUT));
    performStep(parser, parser.automata.shiftSteps[parser.goal]!, parser.lastEnd, parser.lastEnd);
    return parser.top > 0 ? parser.values[0] : undefined;
  },
  finish(parser, end) {
    if (!parser.allows(END_OF_INPUT)) return false;
    const unclosed = parser.parts.unclosed?.(parser, end, [], true);
    const { report } = parser.moves;
    if (unclosed !== undefined) report(unclosed);
    parser.latest = parser.moves.accept(parser);
    return true;
  },
  fail(parser, lexeme, token) {
    throw syntaxError(parser, lexeme, token);
  },
  report(error) {
    throw error;
  },
};

/** Makes the reductions that need no look-ahead. */
export function settle(parser: ParserState): void {
  const { automata, lastEnd } = parser;
  const tooHigh = parser.sp + automata.shiftSteps.length;
  for (let action; (action = eagerActionOf(automata, parser.state)) !== 0;) {
    parser.moves.reduce(parser, operandOf(action));
    if (parser.sp <= tooHigh) continue;
    const reason = "the grammar's precedence or %expect makes an empty rule repeat without end";
    throw errorAt(parser, lastEnd, lastEnd, reason);
  }
}

function takeLexeme(parser: ParserState, lexeme: Lexeme): void {
  const { start, end } = lexeme;
  let token: number;
  do {
    token = classify(parser, lexeme);
    if (!parser.allows(token)) return parser.moves.fail(parser, lexeme, token);
  } while (!parser.moves.prepare(parser, token));
  parser.cursor = lexeme;
  parser.moves.shift(parser, token, start, end);
}

/** Parses as far as the input allows. */
export function advance(parser: ParserState): void {
  while (parser.recovering?.next().done !== false) {
    parser.recovering = undefined;
    if (parser.fork === undefined) {
      settle(parser);
      if (runHardCoded(parser)) continue;
    }
    const lexeme = parser.read(parser, parser.cursor, parser.allows);
    if (lexeme === undefined) return;
    if (lexeme.abandoned >= 0 && lexeme.token >= 0) parser.suspect = lexeme;
    if (isSkipped(parser, lexeme)) skipLexeme(parser, lexeme);
    else if (lexeme.token !== END_OF_INPUT) takeLexeme(parser, lexeme);
    else if (parser.moves.finish(parser, lexeme)) return;
    else parser.moves.fail(parser, lexeme, END_OF_INPUT);
  }
}
