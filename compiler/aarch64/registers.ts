import { NOWHERE, type RegisterSet } from '../registers/locations.js';

/** Never allocated: these hold operands and results within one IR instruction. */
export const FIRST_SCRATCH = 14;
export const SECOND_SCRATCH = 15;
export const THIRD_SCRATCH = 16;
/** Holds an offset that is too large for its instruction. */
export const OFFSET_SCRATCH = 17;
export const RESULT = 0;
/** Reads as zero, in the instructions that do not take this number for the stack pointer. */
export const ZERO = 31;

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

export const X = [...range(0, 30).map((n) => `x${n}`), 'xzr'];
export const W = [...range(0, 30).map((n) => `w${n}`), 'wzr'];

export function nameOf(register: number, isWide: boolean): string {
  return (isWide ? X : W)[register]!;
}

/** What differs between the standard calling convention and Apple's. */
export interface Convention extends RegisterSet {
  /** Whether an argument on the stack takes only its own size, and not eight bytes. */
  readonly packsArguments: boolean;
  /** Sets X16 to the address of this thread's heap pointers. May overwrite X14, X17 and the flags. */
  readonly findHeap: readonly (readonly [string, string])[];
  /** The operands that name a symbol's page and its place in that page. */
  pageAndOffset(symbol: string): [string, string];
  /** The same for the symbol's entry in the global offset table. */
  entryPageAndOffset(symbol: string): [string, string];
}

/** X18 belongs to the platform, X29 to the chain of frames and X30 to the return address. */
export const REGISTERS = {
  callerSaved: [...range(8, 13), ...range(0, 7).reverse()],
  calleeSaved: range(19, 28),
  arguments: range(0, 7),
  result: RESULT,
  // They are stored and loaded in pairs.
  preserveCost: 1,
  lengthInMemoryCost: 1,
  clobberedByDivision: NOWHERE,
};
