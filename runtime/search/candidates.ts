// Passes quickly over text in which none of a goal's first tokens can begin.

import { CONTINUATION, MAX_REREAD, WINDOW_END } from '../format.js';
import { pieceAt } from '../input/pieces.js';
import { loadWindow } from '../parsing/hard-coded.js';
import type { ParserState } from '../parsing/state.js';
import { movesOf, tokensAhead } from '../tables/automata.js';

/** In place of a state. Any other is its row in the table. */
const UNKNOWN_MOVE = 0;
const NO_CHANCE = -1;
const WORTH_TRYING = -2;

/** Returns a function that gives the next offset worth a try, or else the end of the input. */
export function candidateFinder(
  parser: ParserState,
  starts: readonly number[],
): (from: number) => number {
  const { automata, machine } = parser;
  const { classes, tokens } = automata;
  const width = classes.length;
  const isFirst = tokens.map(({ skip }, token) => token > 0 && !skip && parser.allows(token));
  /** By row: the scanner states that it stands for. Row 0 is not used. */
  const stateSets: (readonly number[])[] = [[], starts.filter((state) => state >= 0)];
  const rows = new Map<string, number>();
  let table = new Int32Array(16 * width);

  function rowOf(states: readonly number[]): number {
    if (states.some((state) => automata.accepts(state).some((token) => isFirst[token])))
      return WORTH_TRYING;
    if (!states.some((state) => [...tokensAhead(automata, state)].some((token) => isFirst[token])))
      return NO_CHANCE;
    return (stateSets.push(states) - 1) * width;
  }

  function learnMove(row: number, code: number): number {
    let next = code === WINDOW_END ? WORTH_TRYING : row === width ? NO_CHANCE : row;
    if (code !== WINDOW_END && code !== CONTINUATION) {
      const states = stateSets[row / width]!.map(
        (state) => movesOf(automata, state)[classes[code]!]!,
      ).filter((state) => state >= 0);
      next = rows.get(states.join()) ?? rowOf(states);
      rows.set(states.join(), next);
    }
    if (next >= table.length) {
      const old = table;
      (table = new Int32Array(2 * next)).set(old);
    }
    return (table[row + code] = next);
  }

  /** The same within the window. Its end is worth a try. */
  function nextInWindow(from: number): number {
    const { codes } = machine;
    for (let start = from, moves = table; ; start++) {
      while (moves[width + codes[start]!] === NO_CHANCE) start++;
      let row = width;
      for (let at = start; row > 0 && at < start + MAX_REREAD; at++) {
        const next = moves[row + codes[at]!]!;
        row = next === UNKNOWN_MOVE ? learnMove(row, codes[at]!) : next;
        if (next === UNKNOWN_MOVE) moves = table;
      }
      if (row !== NO_CHANCE) return start;
    }
  }

  return (from) => {
    const { input } = parser;
    for (let at = from; at < input.end;) {
      const piece = pieceAt(input, at);
      if (piece.invalid === undefined) {
        loadWindow(parser, piece);
        at = piece.start + nextInWindow((at - piece.start) | 0);
        if (at < piece.end) return at;
      }
      at = piece.end;
    }
    return input.end;
  };
}
