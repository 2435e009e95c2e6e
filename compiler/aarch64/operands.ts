// Brings values into registers, and moves them about. Nothing here changes the flags, and nothing
// relies on the upper half of a register that holds an int.

import { parallelMoves } from '../assembly/moves.js';
import type { Writer } from '../assembly/writer.js';
import { isConstant, type Instruction } from '../ir/ir.js';
import { NOWHERE, isRegister, slotOffset } from '../registers/locations.js';
import { fitsArithmetic, fitsMove } from './immediates.js';
import { FIRST_SCRATCH, OFFSET_SCRATCH, SECOND_SCRATCH, W, X, ZERO, nameOf } from './registers.js';

/** A load or store reaches this many items of its own size. */
const REACH = 1 << 12;

export function loadConstant(out: Writer, value: number, register: number): void {
  if (fitsMove(value)) return out.op('mov', W[register], `#${value | 0}`);
  out.op('mov', W[register], `#${value & 0xffff}`);
  out.op('movk', W[register], `#${value >>> 16}`, 'lsl #16');
}

/** The operand for `size` bytes at an offset that is not negative. May write instructions first. */
export function memory(out: Writer, base: string, offset: number, size: number): string {
  if (offset === 0) return `[${base}]`;
  if (offset < REACH * size) return `[${base}, #${offset}]`;
  loadConstant(out, offset, OFFSET_SCRATCH);
  return `[${base}, ${X[OFFSET_SCRATCH]}]`;
}

/** Sets one 64-bit register to another plus an offset that is not negative. */
export function addOffset(out: Writer, to: string, base: string, offset: number): void {
  if (fitsArithmetic(offset)) return out.op('add', to, base, `#${offset}`);
  loadConstant(out, offset, OFFSET_SCRATCH);
  out.op('add', to, base, X[OFFSET_SCRATCH]);
}

function slot(out: Writer, location: number, isWide: boolean): string {
  return memory(out, 'sp', slotOffset(location), isWide ? 8 : 4);
}

/** The value's own register, or else `spare`, into which it is loaded. */
export function inRegister(out: Writer, value: Instruction, spare: number): number {
  if (isRegister(value.location)) return value.location;
  load(out, value, spare);
  return spare;
}

/** The same, for an instruction that can read the zero register. */
export function source(out: Writer, value: Instruction, spare: number): number {
  return isConstant(value, 0) ? ZERO : inRegister(out, value, spare);
}

export function load(out: Writer, value: Instruction, to: number): void {
  if (value.op !== 'constant') move(out, value.location, to, value.isReference);
  else if (isRegister(to)) loadConstant(out, value.immediate, to);
  // In memory, a 0 may be a null and must fill the whole slot.
  else move(out, source(out, value, FIRST_SCRATCH), to, true);
}

/** Overwrites the first scratch register if it goes from memory to memory. */
export function move(out: Writer, from: number, to: number, isWide: boolean): void {
  if (from === to || to === NOWHERE) return;
  if (isRegister(from) && isRegister(to)) {
    out.op('mov', nameOf(to, isWide), nameOf(from, isWide));
  } else if (isRegister(to)) {
    out.op('ldr', nameOf(to, isWide), slot(out, from, isWide));
  } else if (isRegister(from)) {
    out.op('str', nameOf(from, isWide), slot(out, to, isWide));
  } else {
    move(out, from, FIRST_SCRATCH, isWide);
    move(out, FIRST_SCRATCH, to, isWide);
  }
}

export const { moveAll, loadAll } = parallelMoves({
  spare: SECOND_SCRATCH,
  move,
  setConstant: load,
});

/** The register in which to work out a value: its own, if it has one. */
export function workplace({ location }: Instruction): number {
  return isRegister(location) ? location : FIRST_SCRATCH;
}

/** An instruction that writes its first operand, which is `result`. */
export function produce(
  out: Writer,
  result: Instruction,
  name: string,
  first: string,
  second = '',
  third = '',
): void {
  const register = workplace(result);
  out.op(name, nameOf(register, result.isReference), first, second, third);
  move(out, register, result.location, result.isReference);
}
