// The scanner's stack of modes.

import { ParseError } from '../errors/parse-error.js';
import { displayOf } from '../errors/wording.js';
import { END_OF_INPUT } from '../format.js';
import { positionOf } from '../input/positions.js';
import type { Position } from '../types.js';
import { errorAt, type Lexeme, type Read, type Reader, type ScannerParts } from './reader.js';
import { type Start, stateAt } from './starts.js';

/** An entry of the stack. Below the last lies the default mode. */
export interface OpenMode {
  readonly mode: number;
  readonly depth: number;
  /** The token that opened it, and where. */
  readonly token: number;
  readonly start: number;
  readonly end: number;
  readonly below: OpenMode | undefined;
  /** Of `start`, once that input is about to be freed. */
  position: Position | undefined;
  /** What the opener's named group matched. */
  readonly remembered: string | undefined;
}

/** A change is a mode to push, `POP_MODE`, or `SWITCH_MODE - mode`. */
export const POP_MODE = -1;
export const SWITCH_MODE = -2;

/** By token, and then by the mode that it is read in: its changes, in order. */
export type ModeChanges = Readonly<Record<number, readonly (readonly number[])[]>>;

export function modesOf(lexeme: { readonly modes: object | undefined }): OpenMode | undefined {
  return lexeme.modes as OpenMode | undefined;
}

export function pushMode(
  below: OpenMode | undefined,
  mode: number,
  token: number,
  start: number,
  end: number,
  remembered = below?.remembered,
): OpenMode {
  const depth = below === undefined ? 1 : below.depth + 1;
  return { mode, depth, token, start, end, below, position: undefined, remembered };
}

/** The lexeme with its token's changes made. A mode that it opens keeps `remembered`. */
export function changeModes(changes: ModeChanges, lexeme: Lexeme, remembered?: string): Lexeme {
  const { token, start, end } = lexeme;
  let modes = modesOf(lexeme);
  const own = changes[token]?.[modes?.mode ?? 0];
  if (own === undefined || own.length === 0) return lexeme;
  const kept = remembered ?? modes?.remembered;
  for (const change of own) {
    if (change < 0) modes = modes?.below;
    if (change === POP_MODE) continue;
    modes = pushMode(modes, change < 0 ? SWITCH_MODE - change : change, token, start, end, kept);
  }
  return { ...lexeme, modes };
}

export function checkModeDepth(reader: Reader, lexeme: Lexeme): Lexeme {
  if ((modesOf(lexeme)?.depth ?? 0) <= reader.maxModeDepth) return lexeme;
  const reason = `scanner modes nest deeper than maxModeDepth (${reader.maxModeDepth})`;
  throw errorAt(reader, lexeme.start, lexeme.end, reason);
}

export function withModes(changes: ModeChanges, inner: Read): Read {
  return (reader, from, allows) => {
    const lexeme = inner(reader, from, allows);
    return lexeme && checkModeDepth(reader, changeModes(changes, lexeme));
  };
}

/** `starts` is by mode. */
export function startByMode(starts: readonly Start[]): NonNullable<ScannerParts['startOf']> {
  return (reader, from, at) => stateAt(reader, starts[modesOf(from)?.mode ?? 0]!, at);
}

/** Places the error where the mode began. The input may end in any of `endModes`. */
export function unclosedMode(endModes: readonly number[]): NonNullable<ScannerParts['unclosed']> {
  return ({ automata, input }, end, expected, skipped) => {
    let open = end.token === END_OF_INPUT ? modesOf(end) : undefined;
    while (open && endModes.includes(open.mode) && !(skipped && open.mode === 0)) open = open.below;
    if (open === undefined) return undefined;
    const opener = automata.tokens[open.token]!;
    if (skipped && (open.mode === 0 || !opener.skip)) return undefined;
    const reason = `unclosed ${displayOf(opener)}`;
    const position = open.position ?? positionOf(input, open.start);
    return new ParseError(position, { reason, endOffset: open.end, found: null, expected });
  };
}
