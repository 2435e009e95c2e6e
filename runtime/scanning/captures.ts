// Tokens that remember a named group for the mode that they open, and closers that repeat it.

import { characterAt, pieceAt, sliceInput, widthOf } from '../input/pieces.js';
import { codeOf, movesOf } from '../tables/automata.js';
import { changeModes, checkModeDepth, type ModeChanges, modesOf } from './modes.js';
import {
  type Allows,
  detached,
  type Lexeme,
  lexemeAfter,
  type Read,
  type Reader,
} from './reader.js';
import { newScan } from './scan.js';
import { type Start, stateAt } from './starts.js';

/** By token: the automata of what stands before the group, in it, and after it. */
export type Captures = Readonly<
  Record<number, readonly [before: Start, group: Start, after: Start]>
>;

export interface Closer {
  readonly token: number;
  readonly modes: readonly number[];
  readonly before: Start;
  readonly after: Start;
}

/** Thrown where the answer depends on input that is yet to come. */
const UNSETTLED = {};

const anyToken: Allows = () => true;

/** Where a part of a pattern can end, last first. */
function endsOf(reader: Reader, from: Lexeme, part: Start, start: number, limit: number): number[] {
  const { automata, input, parts } = reader;
  const ends: number[] = [];
  for (const scan = newScan(from, start, stateAt(reader, part, start)); scan.state >= 0;) {
    const token = parts.accept
      ? parts.accept(reader, scan, anyToken)
      : (automata.accepts(scan.state)[0] ?? -1);
    if (token === undefined) throw UNSETTLED;
    if (token >= 0) ends.push(scan.at);
    const moves = movesOf(automata, scan.state);
    if (scan.at >= limit || moves.every((next) => next < 0)) break;
    if (scan.at === input.end) {
      if (input.final) break;
      throw UNSETTLED;
    }
    const codePoint = characterAt(input, scan.at);
    scan.at += widthOf(pieceAt(input, scan.at), codePoint);
    scan.state = moves[automata.classes[codeOf(automata, codePoint)]!]!;
  }
  return ends.reverse();
}

function findGroup(
  reader: Reader,
  lexeme: Lexeme,
  [before, group, after]: Captures[number],
): string {
  const { start, end } = lexeme;
  for (const first of endsOf(reader, lexeme, before, start, end)) {
    for (const last of endsOf(reader, lexeme, group, first, end)) {
      if (endsOf(reader, lexeme, after, last, end)[0] === end)
        return detached(sliceInput(reader.input, first, last));
    }
  }
  return '';
}

/** Where the text ends if it stands at an offset, or -1. */
function endOfText({ input }: Reader, text: string, start: number): number {
  let at = start;
  for (const character of text) {
    if (at === input.end && !input.final) throw UNSETTLED;
    const codePoint = character.codePointAt(0)!;
    if (at === input.end || characterAt(input, at) !== codePoint) return -1;
    at += widthOf(pieceAt(input, at), codePoint);
  }
  return at;
}

function matchCloser(
  reader: Reader,
  from: Lexeme,
  closers: readonly Closer[],
  allows: Allows,
): Lexeme | undefined {
  const open = modesOf(from);
  if (open?.remembered === undefined || reader.waiting?.from === from) return undefined;
  const start = from.end;
  const limit = start + reader.maxTokenLength;
  for (const { token, modes, before, after } of closers) {
    if (!modes.includes(open.mode)) continue;
    if (reader.automata.tokens[token]!.contextual && !allows(token)) continue;
    for (const first of endsOf(reader, from, before, start, limit)) {
      const last = endOfText(reader, open.remembered, first);
      const [end] = last < 0 ? [] : endsOf(reader, from, after, last, limit);
      if (end !== undefined) return lexemeAfter(from, token, start, end);
    }
  }
  return undefined;
}

/** Takes the place of `withModes`. A closer that matches wins over any other token. */
export function withCaptures(
  changes: ModeChanges,
  captures: Captures,
  closers: readonly Closer[],
  inner: Read,
): Read {
  return (reader, from, allows) => {
    try {
      const lexeme = matchCloser(reader, from, closers, allows) ?? inner(reader, from, allows);
      if (lexeme === undefined) return undefined;
      const parts = captures[lexeme.token];
      return checkModeDepth(
        reader,
        changeModes(changes, lexeme, parts && findGroup(reader, lexeme, parts)),
      );
    } catch (error) {
      if (error === UNSETTLED) return undefined;
      throw error;
    }
  };
}
