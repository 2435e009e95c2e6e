// The numbers and layouts that generated code and this runtime agree on. Committed parsers rely on
// them and on all that index.ts exports, so any change that they could notice needs a new FORMAT,
// with the old one still served.

export const FORMAT = 2;

/** For a module that imports the runtime, which may then be older than the module. */
export function requireFormat(format: number): number {
  if (format <= FORMAT) return format;
  throw new Error(`This parser needs format ${format} of dilgen/runtime. Update dilgen.`);
}

export const END_OF_INPUT = 0;
export const ERROR_SYMBOL = 1;
/** In place of a token that has been shifted, while the next is not known. */
export const NO_TOKEN = -1;

/** `run` reads a window with one code for each unit of input. ASCII stands for itself. */
export const WINDOW_SIZE = 16384;
/** Room for the end's marker, and for reading several codes at once. */
export const WINDOW_SLACK = 32;
/** Follows the window's last unit. No token takes it. */
export const WINDOW_END = 128;
/** Stands for each unit of a character but the first. */
export const CONTINUATION = 129;
/** The codes from here up are the grammar's classes of other characters. */
export const FIRST_WIDE_CODE = 130;

/** A tape entry: the step, the stack slot, and the latest token's start and end in the window. */
export const ENTRY_SIZE = 4;
/** `run` stops once the tape is this long. A bundler would keep a product, though unused. */
export const TAPE_SIZE = 4096;
/** The state in which `run` only scans, and records each token in the step's place. */
export const SCANNING_ONLY = -1;

/** Text that was read for a token and then given back is read again if it is no longer than this. */
export const MAX_REREAD = 64;

/** The ways in which a parser state may be able to take a contextual token. */
export const WITHIN_DOCUMENT = 1;
export const NEXT_DOCUMENT = 2;

/** The verdicts that a look-ahead's automaton ends in. */
export const PASS = -1;
export const FAIL = -2;

/** An action is 0 for an error, `2 * state + 1` to shift, or `2 * production + 2` to reduce. */
export function isShift(action: number): boolean {
  return (action & 1) === 1;
}

/** In a flat table: the state needs the next token; or `%glr` has several actions to follow. */
export const NEEDS_TOKEN = -2;
export const OPEN_CHOICE = -4;

/** The state or production of an action. */
export function operandOf(action: number): number {
  return (action - 1) >> 1;
}

export interface TokenInfo {
  readonly name: string;
  /** How messages spell it, if not by its name. */
  readonly display?: string;
  /** The one text that it matches, if there is just one. */
  readonly literal?: string;
  readonly skip?: boolean;
  readonly contextual?: boolean;
}

/**
 * Rows of numbers, each ended by a comma. A number is written in base 26, with its last digit in
 * lower case and the others in upper case. The row `=n` repeats row n. Line ends mean nothing.
 */
export type Packed = string;

export interface PackedTables {
  /** Only in a module that imports the runtime. */
  readonly format?: number;
  readonly tokens: readonly TokenInfo[];
  /** Three rows: the lengths of the ranges past ASCII; their codes, from 0; each code's class. */
  readonly characters: Packed;
  /** For each scanner state: runs over the classes, as a length and the next state plus one. */
  readonly moves: Packed;
  /** For each scanner state: the tokens that end there, best first. */
  readonly accepts: Packed;
  /** For each parser state: its default action, then pairs of a gap in tokens and an action. */
  readonly actions: Packed;
  /** For each rule: its commonest next state, then pairs of a state and its next state. */
  readonly gotos: Packed;
  /**
   * Four rows. By production: its rule, its length, and its step or 0. By state: the step or 0 for
   * shifting to it, or for a goal's start, which nothing shifts to, the step that accepts.
   */
  readonly productions: Packed;
}

/** What to do with the values of one symbol of a production. With no key but `at`, keep them. */
export interface Rework {
  /** The symbol's place in the production. */
  readonly at: number;
  /** Turns the bare token there into a leaf of this type. */
  readonly leaf?: string;
  /** Labels them for `pickField`. */
  readonly field?: string;
  readonly drop?: boolean;
}
