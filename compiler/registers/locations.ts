// A location is a number: first a target's registers, then the frame's 8-byte slots.

export const NOWHERE = -1;
export const FIRST_SLOT = 32;

export function isRegister(location: number): boolean {
  return location >= 0 && location < FIRST_SLOT;
}

/** What the allocator needs to know about a target. Lists are in order of preference. */
export interface RegisterSet {
  readonly callerSaved: readonly number[];
  readonly calleeSaved: readonly number[];
  readonly arguments: readonly number[];
  /** A register that a division overwrites, or NOWHERE. */
  readonly clobberedByDivision: number;
}
