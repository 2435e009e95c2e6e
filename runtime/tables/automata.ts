// The scanner's DFA and the parser's LR table. Each row is unpacked when it is first needed.

import { FIRST_WIDE_CODE, type PackedTables, type TokenInfo } from '../format.js';
import { type Rows, rowsOf } from './rows.js';

export interface Automata {
  readonly tokens: readonly TokenInfo[];
  readonly characters: Rows;
  /** The first character of each range past ASCII, and its code. */
  ranges: [starts: readonly number[], codes: readonly number[]] | undefined;
  /** By code. */
  readonly classes: readonly number[];
  readonly moveRows: Rows;
  readonly accepts: Rows;
  readonly actionRows: Rows;
  readonly gotoRows: Rows;
  /** By production. */
  readonly rules: readonly number[];
  readonly lengths: readonly number[];
  readonly reduceSteps: readonly number[];
  /** By state. */
  readonly shiftSteps: readonly number[];
  readonly denseMoves: number[][];
  readonly denseActions: Int32Array[];
  readonly denseGotos: Int32Array[];
}

export function literalToken(text: string): TokenInfo {
  return { name: text, display: `'${text}'`, literal: text };
}

export function unpackAutomata(packed: PackedTables): Automata {
  const characters = rowsOf(packed.characters);
  const productions = rowsOf(packed.productions);
  return {
    tokens: packed.tokens,
    characters,
    ranges: undefined,
    classes: characters(2),
    moveRows: rowsOf(packed.moves),
    accepts: rowsOf(packed.accepts),
    actionRows: rowsOf(packed.actions),
    gotoRows: rowsOf(packed.gotos),
    rules: productions(0),
    lengths: productions(1),
    reduceSteps: productions(2),
    shiftSteps: productions(3),
    denseMoves: [],
    denseActions: new Array<Int32Array>(productions(3).length),
    denseGotos: [],
  };
}

function unpackRanges(rows: Rows): [number[], number[]] {
  let end = 128;
  return [
    rows(0).map((length) => (end += length) - length),
    rows(1).map((code) => code + FIRST_WIDE_CODE),
  ];
}

/** The code that stands for a character in the window. */
export function codeOf(automata: Automata, codePoint: number): number {
  if (codePoint < 128) return codePoint;
  const [starts, codes] = (automata.ranges ??= unpackRanges(automata.characters));
  let low = 0;
  for (let high = starts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= codePoint) low = middle;
    else high = middle - 1;
  }
  return codes[low]!;
}

/** By class: the next state, or -1. */
export function movesOf(automata: Automata, state: number): readonly number[] {
  return (automata.denseMoves[state] ??= expandRuns(automata.moveRows(state), 1));
}

/** Pairs of a length and a value plus `bias`, written out. */
export function expandRuns(runs: readonly number[], bias: number): number[] {
  const values: number[] = [];
  for (let i = 0; i < runs.length; i += 2) {
    for (let n = runs[i]!; n > 0; n--) values.push(runs[i + 1]! - bias);
  }
  return values;
}

export function actionOf(automata: Automata, state: number, token: number): number {
  let actions = automata.denseActions[state];
  if (actions === undefined) {
    const row = automata.actionRows(state);
    actions = automata.denseActions[state] = new Int32Array(automata.tokens.length).fill(row[0]!);
    for (let i = 1, at = 0; i < row.length; i += 2) actions[(at += row[i]!)] = row[i + 1]!;
  }
  return actions[token]!;
}

/** The reduction that a state makes whatever comes next, or 0. */
export function eagerActionOf(automata: Automata, state: number): number {
  const row = automata.actionRows(state);
  return row.length === 1 ? row[0]! : 0;
}

/** By the state that a rule began in: the state after it. */
export function gotosOf(automata: Automata, rule: number): Int32Array {
  let gotos = automata.denseGotos[rule];
  if (gotos === undefined) {
    const row = automata.gotoRows(rule);
    gotos = automata.denseGotos[rule] = new Int32Array(automata.shiftSteps.length).fill(row[0]!);
    for (let i = 1; i < row.length; i += 2) gotos[row[i]!] = row[i + 1]!;
  }
  return gotos;
}

/** The tokens that more input could lead to from a scanner state, nearest first. */
export function* tokensAhead(
  automata: Automata,
  first: number,
): Generator<number, void, undefined> {
  const reached = new Set<number>();
  const leave = (state: number): void =>
    automata.moveRows(state).forEach((next, i) => i % 2 && next && reached.add(next - 1));
  leave(first);
  for (const state of reached) {
    yield* automata.accepts(state);
    leave(state);
  }
}

/** The token with this name or literal text, which must be one for the parser. */
export function tokenNamed({ tokens }: Automata, name: string): number {
  let token = tokens.findIndex((each, index) => index > 1 && each.name === name);
  if (token < 0) token = tokens.findIndex((each) => each.literal === name);
  if (token >= 0 && !tokens[token]!.skip) return token;
  const fault = token < 0 ? 'has no token' : 'skips the token';
  throw new TypeError(`The grammar ${fault} ${JSON.stringify(name)}`);
}
