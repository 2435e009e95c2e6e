// Lets the hard-coded `run` go as far as it can, and has `build` play what it recorded.

import { END_OF_INPUT, MAX_REREAD, WINDOW_END, WINDOW_SIZE } from '../format.js';
import { type Piece, pieceAt } from '../input/pieces.js';
import { fillWindow } from '../input/window.js';
import { type Lexeme, lexemeAfter, NO_MATCH, textBetween } from '../scanning/reader.js';
import { tokenNamed } from '../tables/automata.js';
import { tokenText } from './builder.js';
import type { ParserState } from './state.js';

/** Makes room for stack slots up to this one. */
export function reserveSlot(parser: ParserState, slot: number): void {
  if (slot < parser.stack.length) return;
  for (const name of ['stack', 'heights'] as const) {
    const larger = new Int32Array(2 * slot);
    larger.set(parser[name]);
    parser[name] = larger;
  }
  while (parser.starts.length < 2 * slot) parser.starts.push(0);
}

export function loadWindow(parser: ParserState, piece: Piece): void {
  const { machine } = parser;
  parser.loaded = piece;
  if (piece.load === machine.loads) return;
  piece.load = ++machine.loads;
  fillWindow(machine.automata, machine.codes, piece);
  machine.codes[piece.end - piece.start] = WINDOW_END;
}

function playTape(parser: ParserState, tapeEnd: number): void {
  if (tapeEnd === 0) return;
  parser.machine.tapeInUse = tapeEnd;
  parser.build(parser, 0, tapeEnd);
  parser.machine.tapeInUse = 0;
}

function reclassified(parser: ParserState, token: number, text: string): number {
  const name = parser.watched![token]!(text);
  return name === undefined ? token : tokenNamed(parser.automata, name);
}

/** What the user's `reclassify` makes of a token. */
export function classify(parser: ParserState, { token, start, end, misplaced }: Lexeme): number {
  if (parser.watched?.[token] === undefined || misplaced) return token;
  return reclassified(parser, token, textBetween(parser, start, end));
}

/** For `run`: plays the tape so far, and returns what a token in the window is to be taken as. */
export function reclassifyToken(
  parser: ParserState,
  token: number,
  from: number,
  to: number,
  tapeEnd: number,
): number {
  playTape(parser, tapeEnd);
  // `run` only guesses that the parser can take a contextual token, so that is left to the tables.
  if (parser.automata.tokens[token]!.contextual) return END_OF_INPUT;
  const result = reclassified(parser, token, tokenText(parser, from, to));
  // The user's code may have run another parser.
  loadWindow(parser, parser.loaded!);
  return result;
}

/** Returns whether `run` stopped after a token, and so may be able to go on. */
export function runHardCoded(parser: ParserState): boolean {
  const { machine, input, cursor } = parser;
  const from = Math.max(cursor.end, input.origin);
  if (from === input.end || from < parser.runFrom || parser.waiting !== undefined) return false;
  const { run } = machine.definition;
  if (run === undefined || cursor.pushed < parser.pushed) return false;
  const piece = pieceAt(input, from);
  const { start: base, end } = piece;
  if (piece.invalid !== undefined || base - parser.lastEnd > 2 ** 30) return false;
  reserveSlot(parser, parser.sp + 2);
  parser.lowest = 0;
  parser.base = base;
  parser.text = piece.wide || parser.detach ? undefined : piece.text;
  parser.at = (from - base) | 0;
  parser.end = (parser.lastEnd - base) | 0;
  const limit = Math.min(input.final && end === input.end ? end + 1 : end, parser.runTo);
  if (machine.stride <= WINDOW_SIZE) machine.stride *= 2;
  parser.limit = (Math.min(limit, from + parser.maxTokenLength, from + machine.stride) - base) | 0;
  parser.depthLimit = Math.min(parser.stack.length - 1, parser.maxDepth);
  parser.modes = cursor.modes;
  parser.layout = cursor.layout;
  const { tapeInUse } = machine;
  const outerTape = tapeInUse > 0 ? machine.tape.slice(0, tapeInUse) : undefined;
  try {
    loadWindow(parser, piece);
    run(parser);
    const at = base + parser.at;
    parser.cursor = lexemeAfter(parser, NO_MATCH, at, at);
    parser.lastEnd = base + parser.end;
    // What it read in vain, it would read again for each token on the way.
    parser.runFrom = base + Math.min(parser.reach, parser.limit) - MAX_REREAD;
    playTape(parser, parser.tapeEnd);
  } finally {
    if (outerTape !== undefined) machine.tape.set(outerTape);
    machine.tapeInUse = tapeInUse;
  }
  return parser.reach < 0;
}
