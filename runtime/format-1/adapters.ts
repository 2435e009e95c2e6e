// Shows a parser's state to the hard-coded functions of format 1, in the shapes that they know.

import { MAX_REREAD, type Rework } from '../format.js';
import { applyAction, listOf, reportSkipped, tokenText } from '../parsing/builder.js';
import { reclassifyToken } from '../parsing/hard-coded.js';
import { pickField, reworkValues } from '../parsing/rework.js';
import type { ActionMap, ParserState } from '../parsing/state.js';
import { memoOf } from '../scanning/memo.js';
import { modesOf } from '../scanning/modes.js';
import { textBetween } from '../scanning/reader.js';
import type { BuildState, HardCode, Registers } from './contract.js';

class FirstRegisters implements Registers {
  stack: Int32Array;
  sp: number;
  state: number;
  at: number;
  lastEnd: number;
  tapeEnd = 0;
  paused = false;
  readonly limit: number;
  readonly depthLimit: number;
  readonly mode: number;
  readonly building: boolean;
  readonly hooked: boolean;
  readonly keepsSkipped: boolean;
  readonly watched: readonly unknown[] | undefined;
  private readonly parser: ParserState;
  /** Pairs of a slot and what it held before the token at `preservedAt` overwrote it. */
  private preserved: number[] = [];
  private preservedAt = -1;

  constructor(parser: ParserState) {
    this.parser = parser;
    this.stack = parser.stack;
    this.sp = parser.sp;
    this.state = parser.state;
    this.at = parser.at;
    this.lastEnd = parser.end;
    this.limit = parser.limit;
    this.depthLimit = parser.depthLimit;
    this.mode = modesOf(parser)?.mode ?? 0;
    this.building = parser.building;
    this.hooked = parser.options.hooks !== undefined;
    this.keepsSkipped = parser.keepsSkipped;
    this.watched = parser.watched;
  }

  classify(token: number, start: number, end: number, tapeEnd: number): number {
    return reclassifyToken(this.parser, token, start, end, tapeEnd);
  }

  preserve(slot: number, start: number): void {
    if (this.preservedAt !== start) this.preserved = [];
    this.preservedAt = start;
    this.preserved.push(slot, this.stack[slot]!);
  }

  handBack(): void {
    const { parser, preserved, paused, at } = this;
    for (let i = preserved.length - 2; i >= 0 && this.preservedAt === at && !paused; i -= 2) {
      this.stack[preserved[i]!] = preserved[i + 1]!;
    }
    parser.sp = this.sp;
    parser.state = this.state;
    parser.at = at;
    parser.end = this.lastEnd;
    parser.tapeEnd = this.tapeEnd;
    parser.reach = paused ? -1 : at;
  }
}

export function adaptRun({ run, classifies }: HardCode): (parser: ParserState) => void {
  return (parser) => {
    const registers = new FirstRegisters(parser);
    // Format 1 does not tell how far it read in vain, so it keeps out of known dead ends.
    const near = parser.base + parser.at + MAX_REREAD - ((parser.base + parser.at) % MAX_REREAD);
    const isDeadEnd =
      parser.memo !== undefined && [0, 1, 2, 3].some((n) => memoOf(parser).deadEnds.has(near + n));
    if (!isDeadEnd && (classifies || parser.watched === undefined)) run(registers);
    registers.handBack();
  };
}

class FirstBuildState implements BuildState {
  readonly values: unknown[];
  top: number;
  floor: number;
  readonly starts: number[];
  readonly heights: Int32Array;
  readonly actions: ActionMap;
  readonly base: number;
  latest: unknown;
  private readonly parser: ParserState;

  constructor(parser: ParserState) {
    this.parser = parser;
    this.values = parser.values;
    this.top = parser.top;
    this.floor = parser.floor;
    this.starts = parser.starts;
    this.heights = parser.heights;
    this.actions = parser.actions;
    this.base = parser.base;
    this.latest = parser.latest;
  }

  text(start: number, end: number): string {
    return tokenText(this.parser, start, end);
  }

  covered(start: number, end: number): string {
    return textBetween(this.parser, start, end);
  }

  skipped(token: number, start: number, end: number): void {
    reportSkipped(this.parser, token, start, end);
  }

  act(type: string, node: object): unknown {
    return applyAction(this.actions, type, node);
  }

  list(from: number, to: number): unknown[] {
    return listOf(this.values, from, to);
  }

  rework(slot: number, plan: readonly Rework[]): void {
    const { parser } = this;
    this.handBack();
    reworkValues(parser, slot, plan);
    this.top = parser.top;
    this.floor = parser.floor;
  }

  pick(from: number, field: string): unknown[] {
    return pickField(this.values, from, this.top, field);
  }

  handBack(): void {
    const { parser } = this;
    parser.top = this.top;
    parser.floor = this.floor;
    parser.latest = this.latest;
  }
}

export function adaptBuild({ build }: HardCode): ParserState['build'] {
  return (parser, tapeStart, tapeEnd) => {
    const state = new FirstBuildState(parser);
    try {
      build(state, tapeStart, tapeEnd);
    } finally {
      state.handBack();
    }
  };
}
