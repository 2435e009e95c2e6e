// Passes quickly over text in which none of a goal's first tokens can begin.

import { CONTINUATION, ERROR_SYMBOL, MAX_REREAD, WINDOW_END } from '../format.js';
import { pieceAt } from '../input/pieces.js';
import type { Codes } from '../input/window.js';
import { loadWindow } from '../parsing/hard-coded.js';
import type { Machine, ParserState } from '../parsing/state.js';
import { type Automata, movesOf, tokensAhead } from '../tables/automata.js';

/** The rows that every table has. Each of the two verdicts leads only to itself. */
const UNKNOWN_MOVE = 0;
const NO_CHANCE = 1;
const WORTH_TRYING = 2;
const FIRST_ROW = 3;

/** If a token with no text may come first, as an inserted one may, any token can begin the text. */
function withFollowersOfUnwritten(
  automata: Automata,
  starts: readonly number[],
  isFirst: readonly boolean[],
): readonly boolean[] {
  const written = new Set(starts.flatMap((state) => [...tokensAhead(automata, state)]));
  return isFirst.some((first, token) => first && token > ERROR_SYMBOL && !written.has(token))
    ? automata.tokens.map(({ skip }) => !skip)
    : isFirst;
}

/** A DFA for the beginnings of some tokens, which is built as it is used. */
class Beginnings {
  private readonly automata: Automata;
  private readonly isFirst: readonly boolean[];
  /** By row: the scanner states that it stands for. */
  private readonly stateSets: (readonly number[])[];
  private readonly rows = new Map<string, number>();
  /** The next row, at a code plus a row shifted left by `shift`. */
  private moves: Int32Array;
  private readonly shift: number;

  constructor(automata: Automata, starts: readonly number[], isFirst: readonly boolean[]) {
    this.automata = automata;
    const states = starts.filter((state) => state >= 0);
    this.isFirst = withFollowersOfUnwritten(automata, states, isFirst);
    this.stateSets = [[], [], [], states];
    const shift = (this.shift = 32 - Math.clz32(automata.classes.length - 1));
    this.moves = new Int32Array(16 << shift);
    for (const row of [NO_CHANCE, WORTH_TRYING])
      this.moves.fill(row, row << shift, (row + 1) << shift);
  }

  /** The next place in the window that is worth a try, as its end is. */
  next(codes: Codes, from: number): number {
    for (let start = from; ; start++) {
      start = this.passPairs(codes, start);
      let row = FIRST_ROW;
      for (let at = start; row >= FIRST_ROW && at < start + MAX_REREAD; at++) {
        const next = this.moves[(row << this.shift) | codes[at]!]!;
        row = next === UNKNOWN_MOVE ? this.learnMove(row, codes[at]!) : next;
      }
      if (row !== NO_CHANCE) return start;
    }
  }

  /** Two moves at once rule out most starts, with no branch that depends on the first. */
  private passPairs(codes: Codes, from: number): number {
    const { moves, shift } = this;
    const first = FIRST_ROW << shift;
    for (let at = from | 0, code = codes[at]!; ; at = (at + 1) | 0) {
      const row = moves[first | code]!;
      code = codes[at + 1]!;
      if (moves[(row << shift) | code] !== NO_CHANCE) return at;
    }
  }

  private learnMove(row: number, code: number): number {
    const { automata, rows, moves, shift } = this;
    let next = code === WINDOW_END ? WORTH_TRYING : row === FIRST_ROW ? NO_CHANCE : row;
    if (code !== WINDOW_END && code !== CONTINUATION) {
      const states = this.stateSets[row]!.map(
        (state) => movesOf(automata, state)[automata.classes[code]!]!,
      ).filter((state) => state >= 0);
      next = rows.get(states.join()) ?? this.newRow(states);
      rows.set(states.join(), next);
    }
    if (next << shift >= moves.length) (this.moves = new Int32Array(2 * moves.length)).set(moves);
    return (this.moves[(row << shift) | code] = next);
  }

  private newRow(states: readonly number[]): number {
    const { automata, isFirst } = this;
    const hasFirst = (tokens: Iterable<number>): boolean =>
      [...tokens].some((token) => isFirst[token]);
    if (states.some((state) => hasFirst(automata.accepts(state)))) return WORTH_TRYING;
    if (!states.some((state) => hasFirst(tokensAhead(automata, state)))) return NO_CHANCE;
    return this.stateSets.push(states) - 1;
  }
}

/** A program mostly searches many texts for one thing. */
const lastBeginnings = /* @__PURE__ */ new WeakMap<Machine, [key: string, table: Beginnings]>();

function beginningsFor(parser: ParserState, starts: readonly number[]): Beginnings {
  const { automata, machine, watched } = parser;
  // `reclassify` may turn a token into one that comes first.
  const isFirst = automata.tokens.map(
    ({ skip }, token) => token > 0 && !skip && (!!watched?.[token] || parser.allows(token)),
  );
  const key = isFirst.join();
  if (lastBeginnings.get(machine)?.[0] !== key)
    lastBeginnings.set(machine, [key, new Beginnings(automata, starts, isFirst)]);
  return lastBeginnings.get(machine)![1];
}

/** Returns a function that gives the next offset worth a try, or else the end of the input. */
export function candidateFinder(
  parser: ParserState,
  starts: readonly number[],
): (from: number) => number {
  const beginnings = beginningsFor(parser, starts);
  return (from) => {
    const { input, machine } = parser;
    for (let at = from; at < input.end;) {
      const piece = pieceAt(input, at);
      if (piece.invalid === undefined) {
        loadWindow(parser, piece);
        at = piece.start + beginnings.next(machine.codes, (at - piece.start) | 0);
        if (at < piece.end) return at;
      }
      at = piece.end;
    }
    return input.end;
  };
}
