// Which constants fit inside an instruction.

import type { Instruction } from '../ir/ir.js';

/** For `add`, `sub` and `cmp`: twelve bits, perhaps shifted by twelve. Either sign will do. */
export function fitsArithmetic(value: number): boolean {
  const size = Math.abs(value);
  return size < 1 << 12 || (size < 1 << 24 && size % (1 << 12) === 0);
}

export function isArithmeticImmediate({ op, immediate }: Instruction): boolean {
  return op === 'constant' && fitsArithmetic(immediate);
}

/** For `and` and `tst`: one run of ones, which may wrap round. Repeating patterns are left out. */
export function isMaskImmediate({ op, immediate }: Instruction): boolean {
  if (op !== 'constant' || immediate === 0 || immediate === -1) return false;
  const run = immediate < 0 ? ~immediate : immediate;
  return ((run + (run & -run)) & run) === 0;
}

/** For `mov`: one half of the word is all zeros or all ones. */
export function fitsMove(value: number): boolean {
  return [value & 0xffff, value >>> 16].some((half) => half === 0 || half === 0xffff);
}

/** The shift that multiplies by this constant, less `surplus`, or -1. */
export function shiftFor({ op, immediate }: Instruction, surplus = 0): number {
  const factor = immediate - surplus;
  const isPower = op === 'constant' && factor > 0 && (factor & (factor - 1)) === 0;
  return isPower ? 31 - Math.clz32(factor) : -1;
}
