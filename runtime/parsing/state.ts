// A language, which a generated module defines once, and the state of one parse in it.

import type { ParseError } from '../errors/parse-error.js';
import { ENTRY_SIZE, type PackedTables, TAPE_SIZE, WINDOW_SIZE, WINDOW_SLACK } from '../format.js';
import type { Piece } from '../input/pieces.js';
import type { Codes } from '../input/window.js';
import type { Allows, Lexeme, Read, Reader, ScannerParts } from '../scanning/reader.js';
import { scanToken } from '../scanning/scan.js';
import { type Automata, unpackAutomata } from '../tables/automata.js';
import type { RecognizeOptions, SourceLocation } from '../types.js';

export type Action = (node: object) => unknown;
export type ActionMap = { readonly [type: string]: Action | undefined };
export type Build = (parser: ParserState, tapeStart: number, tapeEnd: number) => void;

export interface ParseOptions extends RecognizeOptions {
  actions?: object | undefined;
  onError?: ((error: ParseError) => void) | undefined;
  start?: string | undefined;
  locations?: boolean | undefined;
}

/** A stack that the parser might come to have: `sp` slots, of which `above` are not the real ones. */
export interface Trial {
  readonly state: number;
  readonly sp: number;
  readonly above: Link | undefined;
  /** For a `Fork`: about how many plain trials one token costs on it, beyond the one. */
  readonly weight?: number;
}

export interface Link {
  readonly state: number;
  readonly below: Link | undefined;
}

/** All the stacks that the parser may yet come to have, while `%glr` keeps a choice open. */
export interface Fork extends Trial {
  /** `lastEnd` as it was when the real stack last moved. */
  readonly since: number;
  /** Is called when the next token is at last shifted onto the real stack. */
  readonly onShift: (() => void) | undefined;
}

/** A grammar's hard-coded functions, and the parts of the runtime that only it needs. */
export interface Definition extends PackedTables, ScannerParts {
  /** Scans and parses the window, and records steps on the tape. */
  readonly run?: (parser: ParserState) => void;
  /** Plays the tape. */
  readonly build: Build;
  /** Reads the tokens that stand in the text. */
  readonly scan?: Read;
  /** Adds the tokens that have no text. */
  readonly layOut?: (scan: Read) => Read;
  /** Called with each new parser. */
  readonly setUp?: readonly ((parser: ParserState) => void)[];
}

/**
 * All parsers of a language take turns with one window and one tape, because V8 reads a constant
 * buffer fastest, and a short parse then allocates none.
 */
export interface Machine {
  readonly definition: Definition;
  readonly automata: Automata;
  readonly read: Read;
  readonly codes: Codes;
  /** Its last entry is for steps that the runtime takes. */
  readonly tape: Int32Array;
  /** How much of the tape a parser is playing, whose action may start another parser. */
  tapeInUse: number;
  /** Counts the pieces that have been in the window. */
  loads: number;
  /**
   * The most input for one call of `run`, which starts small. If V8 optimised a first long call, it
   * would know nothing of how `run` ends, and could fall out of that code again on every call.
   */
  stride: number;
  /** The arrays of a parser that has ended, since new ones cost more than a short parse. */
  spare: Pick<ParserState, 'stack' | 'heights' | 'starts'> | undefined;
}

export function defineMachine(definition: Definition): Machine {
  const automata = unpackAutomata(definition);
  const { scan = scanToken } = definition;
  const codes = new (automata.classes.length > 256 ? Uint16Array : Uint8Array)(
    WINDOW_SIZE + WINDOW_SLACK,
  );
  const tape = new Int32Array(TAPE_SIZE + 2 * ENTRY_SIZE);
  const read = definition.layOut?.(scan) ?? scan;
  return {
    definition,
    automata,
    read,
    codes,
    tape,
    tapeInUse: 0,
    loads: 0,
    stride: 64,
    spare: undefined,
  };
}

/** The moves that optional parts can take over: recovery, documents, hooks and forks. */
export interface Moves {
  /** The stack after a token, or nothing if it is an error. */
  after(parser: ParserState, from: Trial, token: number, afterBreak?: boolean): Trial | undefined;
  /** Makes the reductions before a token. Returns false if the token must be looked at again. */
  prepare(parser: ParserState, token: number): boolean;
  reduce(parser: ParserState, production: number): void;
  shift(parser: ParserState, token: number, start: number, end: number): void;
  /** Makes the last reductions, and returns the root. */
  accept(parser: ParserState): unknown;
  /** Meets the end of the input. Returns whether the parse is over. */
  finish(parser: ParserState, end: Lexeme): boolean;
  /** Meets a token that can't be taken. */
  fail(parser: ParserState, lexeme: Lexeme, token: number): void;
  readonly report: (error: ParseError) => void;
  /** Ends a fork by taking the default choices. */
  choose?(parser: ParserState): void;
}

export interface ParserState extends Reader {
  readonly machine: Machine;
  readonly options: ParseOptions;
  readonly maxDepth: number;
  readonly allows: Allows;
  moves: Moves;
  /** By token: the user's `reclassify` function. */
  readonly watched: readonly (((text: string) => string | undefined) | undefined)[] | undefined;
  /** A recovery that is waiting to see more input. */
  recovering: Iterator<void> | undefined;
  /** Recovery's own: the repairs so far, and what the last error left for the next. */
  repairs: object | undefined;
  past: object | undefined;
  /** A token that may be only the start of a string or comment that the input's end cut off. */
  suspect: Lexeme | undefined;
  fork: Fork | undefined;

  /** The state that the parse began in. */
  goal: number;
  state: number;
  /** The state that each open symbol began in, up to `sp`. */
  stack: Int32Array;
  sp: number;
  /** The lowest slot that has been written since this was last reset. */
  lowest: number;
  /** The end of the last token that was shifted. */
  lastEnd: number;

  // What `run` starts from and leaves behind. Offsets count from `base`, the window's start.
  base: number;
  at: number;
  /** `lastEnd`, in the window. */
  end: number;
  /** `run` takes no token that reaches this far, and none while `sp` is as high as `depthLimit`. */
  limit: number;
  depthLimit: number;
  tapeEnd: number;
  /** How far `run` read for a token that it could not take. -1 if it stopped after a token. */
  reach: number;
  modes: object | undefined;
  layout: object | undefined;
  /** `run` is not started before one offset, and takes no token that reaches the other. */
  runFrom: number;
  runTo: number;
  /** How many tokens an outside scanner has given. `run` waits until all have been read. */
  pushed: number;
  /** The piece that this parser last had in the window. */
  loaded: Piece | undefined;
  /** Which ways of taking a contextual token count. */
  contextMask: number;
  readonly building: boolean;
  readonly keepsSkipped: boolean;

  // What `build` works on.
  build: Build;
  actions: ActionMap;
  /** If nodes are to have `loc`. */
  locate: ((start: number, end: number) => SourceLocation) | undefined;
  /** Finished nodes and values that no parent has taken yet, up to `top`. */
  readonly values: unknown[];
  top: number;
  /** The lowest that `top` has been since the last checkpoint. */
  floor: number;
  /** By stack slot: where the symbol starts, or -1 if it is empty. */
  readonly starts: number[];
  /** By stack slot: `top` as it was before the symbol. */
  heights: Int32Array;
  /** The latest node or value, for hooks. Once the parse is over, its root. */
  latest: unknown;
  /** The window's text, if slicing it by the tape's offsets is all there is to do. */
  text: string | undefined;
}
