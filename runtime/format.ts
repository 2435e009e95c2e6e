// The contract between generated code and this runtime. Committed parsers rely on it, so any
// change that they could notice needs a new FORMAT, with the old one still served.
//
// A generated module brings two hard-coded functions and the tables they were made from. `run`
// scans and parses, and records on a tape the steps that build nodes; `build` performs them.
// `run` takes a token whole or not at all. It stops at anything rare (the end of a chunk, an
// error, a hook, a change of mode), and the runtime takes that one token by the tables.

export const FORMAT = 1;

export const END_OF_INPUT = 0;
export const ERROR_SYMBOL = 1;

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
/** `run` stops once the tape is this long. */
export const TAPE_SIZE = 1024 * ENTRY_SIZE;
/** The state in which `run` only scans, and records each token in the step's place. */
export const SCANNING_ONLY = -1;

/** `run` looks a word up among the keywords by this many of its first codes. */
export const KEY_LENGTH = 8;

/** Those codes as two little-endian numbers, padded with zeros. `mask` has the bits that count. */
export function wordKey(word: string, mask: number): [number, number] {
  const key: [number, number] = [0, 0];
  for (let i = 0; i < word.length; i++)
    key[i >> 2]! |= (word.charCodeAt(i) & mask) << (8 * (i & 3));
  return key;
}

/** An action is 0 for an error, `2 * state + 1` to shift, or `2 * production + 2` to reduce. */
export function isShift(action: number): boolean {
  return (action & 1) === 1;
}

/** The state or production of an action. */
export function operandOf(action: number): number {
  return (action - 1) >> 1;
}

export const POP_MODE = -1;

export interface TokenInfo {
  readonly name: string;
  /** How messages spell it, if not by its name. */
  readonly display?: string;
  /** The one text that it matches, if there is just one. */
  readonly literal?: string;
  readonly skip?: boolean;
  readonly contextual?: boolean;
  /** The mode that it pushes, or `POP_MODE`. */
  readonly mode?: number;
}

/**
 * Rows of numbers, each ended by a comma. A number is written in base 26, with its last digit in
 * lower case and the others in upper case. The row `=n` repeats row n. Line ends mean nothing.
 */
export type Packed = string;

export interface PackedTables {
  readonly format: number;
  readonly tokens: readonly TokenInfo[];
  readonly nodeTypes: readonly string[];
  /** Each hook's production and name. */
  readonly hooks: readonly (readonly [number, string])[];
  /** The starts of the ranges past ASCII; their codes; each code's class; the line ends' codes. */
  readonly characters: Packed;
  /** For each mode: its first scanner state plus one, within a line and at a line's start. */
  readonly scannerStarts: Packed;
  /** For each scanner state: runs over the classes, as a length and the next state plus one. */
  readonly scannerMoves: Packed;
  /** For each scanner state, two rows: the tokens that end there, and those before a line end. */
  readonly scannerAccepts: Packed;
  /** For each parser state: its default action, then pairs of a gap in tokens and an action. */
  readonly actions: Packed;
  /** For each rule: its commonest next state, then pairs of a state and its next state. */
  readonly gotos: Packed;
  /** Three rows over the productions: the rule, the length, and the step or 0. */
  readonly productions: Packed;
  /** The step or 0 for shifting to each state; the states that may begin a `!` rule's text. */
  readonly states: Packed;
  /** For each parser state: the actions that lead soonest to its end. A shift names its token. */
  readonly exits: Packed;
  /** For each node type and then each rule: which of the same can stand directly inside it. */
  readonly contents: Packed;
}

/** What `run` starts from and leaves behind. Offsets are within the window. */
export interface Registers {
  /** The state that each open symbol began in. */
  stack: Int32Array;
  sp: number;
  state: number;
  /** Where scanning goes on. */
  at: number;
  /** The end of the last token that was shifted. */
  lastEnd: number;
  tapeEnd: number;
  /** Whether `run` stopped after a token, rather than at one that it can't take. */
  paused: boolean;
  /** `run` takes no token that reaches this far. */
  readonly limit: number;
  /** `run` takes no token while `sp` is this high. */
  readonly depthLimit: number;
  readonly mode: number;
  readonly building: boolean;
  readonly hooked: boolean;
  readonly keepsSkipped: boolean;
  /** By token: whether `classify` must see it. */
  readonly watched: readonly unknown[] | undefined;
  /** Plays the tape up to `tapeEnd`, and returns what the token at `start` is to be taken as. */
  classify(token: number, start: number, end: number, tapeEnd: number): number;
  /** Says that the token at `start` is about to overwrite a stack slot that it may have to undo. */
  preserve(slot: number, start: number): void;
}

export type Action = (node: object) => unknown;
export type ActionMap = { readonly [type: string]: Action | undefined };

/** What to do with the values of one symbol of a production. With no key but `at`, keep them. */
export interface Rework {
  /** The symbol's place in the production. */
  readonly at: number;
  /** Turns the bare token there into a leaf of this type. */
  readonly leaf?: string;
  /** Labels them for `pick`. */
  readonly field?: string;
  readonly drop?: boolean;
}

/** What `build` works on. */
export interface BuildState {
  /** Finished nodes and values that no parent has taken yet, up to `top`. */
  readonly values: unknown[];
  top: number;
  /** The lowest that `top` has been since the last checkpoint. */
  floor: number;
  /** By stack slot: where the symbol starts, or -1 if it is empty. */
  readonly starts: number[];
  /** By stack slot: `top` as it was before the symbol. */
  readonly heights: Int32Array;
  readonly actions: ActionMap;
  /** The offset that the tape's offsets count from. */
  readonly base: number;
  latest: unknown;
  /** The text between two of the tape's offsets. */
  text(start: number, end: number): string;
  /** The text between two offsets of the input. */
  covered(start: number, end: number): string;
  skipped(token: number, start: number, end: number): void;
  /** Runs the action for a type whose name all objects inherit. */
  act(type: string, node: object): unknown;
  /** A new array of the values in a range. */
  list(from: number, to: number): unknown[];
  /** Applies a plan that lists each symbol with values. */
  rework(slot: number, plan: readonly Rework[]): void;
  /** The values from a height up that `rework` labelled with a field. */
  pick(from: number, field: string): unknown[];
}

export interface HardCode {
  run(registers: Registers): void;
  build(state: BuildState, from: number, to: number): void;
  /** Whether `run` asks `classify`. */
  readonly classifies: boolean;
}
