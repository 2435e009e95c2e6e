// Spells values as operands, and moves them about. An int in a register always has its upper half
// clear, so that a checked index can serve in an address as it is.

import { parallelMoves } from '../assembly/moves.js';
import type { Writer } from '../assembly/writer.js';
import type { Instruction } from '../ir/ir.js';
import { FIRST_SLOT, NOWHERE, isRegister, slotOffset } from '../registers/locations.js';
import { ELEMENTS_OFFSET } from '../support/symbols.js';
import { NAMES_32, NAMES_64, R11, RAX } from './registers.js';

export function spell(location: number, isWide: boolean): string {
  if (location >= FIRST_SLOT) return `${slotOffset(location)}(%rsp)`;
  return (isWide ? NAMES_64 : NAMES_32)[location]!;
}

export function mov(isWide: boolean): string {
  return isWide ? 'movq' : 'movl';
}

export function isInMemory(value: Instruction): boolean {
  return value.isFused || value.location >= FIRST_SLOT;
}

/** Whether reading the value's operand involves this register. */
export function reads(value: Instruction, register: number): boolean {
  if (!value.isFused) return value.location === register;
  return value.a!.location === register || value.b?.location === register;
}

/** May write instructions first, which leave only R11 in use. */
export function operand(out: Writer, value: Instruction, isWide: boolean): string {
  if (value.location !== NOWHERE) return spell(value.location, isWide);
  return value.isFused ? address(out, value) : `$${value.immediate}`;
}

/** The memory that a load or store touches. May overwrite RAX, and leave R11 in use. */
export function address(out: Writer, access: Instruction): string {
  const base = NAMES_64[inRegister(out, access.a!, R11)]!;
  const index = access.b;
  if (index === null) return `${access.immediate || ''}(${base})`;
  if (index.op === 'constant' && index.immediate >>> 28 === 0) {
    return `${ELEMENTS_OFFSET + 4 * index.immediate}(${base})`;
  }
  const element = `${ELEMENTS_OFFSET}(${base},${NAMES_64[inRegister(out, index, RAX)]},4)`;
  if (isRegister(index.location)) return element;
  out.op('leaq', element, '%r11');
  return '(%r11)';
}

/** The value's own register, or else `spare`, into which it is loaded. */
export function inRegister(out: Writer, value: Instruction, spare: number): number {
  if (isRegister(value.location)) return value.location;
  load(out, value, spare, value.isReference);
  return spare;
}

/** Leaves the flags alone. Overwrites RAX if it goes from memory to memory. */
export function load(out: Writer, value: Instruction, to: number, isWide: boolean): void {
  if (value.location !== NOWHERE) move(out, value.location, to, isWide);
  else out.op(mov(isWide), operand(out, value, isWide), spell(to, isWide));
}

export function move(out: Writer, from: number, to: number, isWide: boolean): void {
  if (from === to || to === NOWHERE) return;
  if (isRegister(from) || isRegister(to)) {
    out.op(mov(isWide), spell(from, isWide), spell(to, isWide));
  } else {
    move(out, from, RAX, isWide);
    move(out, RAX, to, isWide);
  }
}

export const { moveAll, loadAll } = parallelMoves({
  spare: R11,
  move,
  // In memory, a 0 may be a null and must fill the whole slot.
  setConstant: (out, constant, to) => load(out, constant, to, !isRegister(to)),
});

/** The register in which to work out a value: its own, if it has one. */
export function workplace({ location }: Instruction): number {
  return isRegister(location) ? location : RAX;
}
