// What parsers in format 1 were generated against.

import type { Packed, Rework, TokenInfo } from '../format.js';
import type { ActionMap } from '../parsing/state.js';

export interface FirstTokenInfo extends TokenInfo {
  /** The mode that it pushes, or -1 if it pops one. */
  readonly mode?: number;
}

export interface FirstTables {
  readonly format: number;
  readonly tokens: readonly FirstTokenInfo[];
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
