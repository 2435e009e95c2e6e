// A location is a number: first a target's registers, then the frame's 8-byte slots.

import type { Instruction } from '../ir/ir.js';
import { SLOT_SIZE } from '../ir/sizes.js';

export const NOWHERE = -1;
export const FIRST_SLOT = 32;

export function isRegister(location: number): boolean {
  return location >= 0 && location < FIRST_SLOT;
}

/** From the stack pointer. */
export function slotOffset(location: number): number {
  return SLOT_SIZE * (location - FIRST_SLOT);
}

/** What the allocator needs to know about a target. Lists are in order of preference. */
export interface RegisterSet {
  readonly callerSaved: readonly number[];
  readonly calleeSaved: readonly number[];
  readonly arguments: readonly number[];
  /** Whether arguments after a `...` go on the stack, however few they are. */
  readonly stacksVariadics: boolean;
  /** The register of a result, if it is among those above, or NOWHERE. */
  readonly result: number;
  /** The instructions that it takes to preserve one callee-saved register. */
  readonly preserveCost: number;
  /** What it costs to check an index against a length in memory, where a load costs 1. */
  readonly lengthInMemoryCost: number;
  /** A register that a division overwrites, or NOWHERE. */
  readonly clobberedByDivision: number;
}

/** How many of a call's arguments may go in registers. */
export function registerArguments(registers: RegisterSet, { callee }: Instruction): number {
  const fixed = registers.stacksVariadics ? callee?.fixedArguments : undefined;
  return fixed ?? registers.arguments.length;
}
