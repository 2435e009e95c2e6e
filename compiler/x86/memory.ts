import type { Instruction } from '../ir/ir.js';
import { address, inRegister, load, mov, move, operand, spell, workplace } from './operands.js';
import { NAMES_64, RAX } from './registers.js';
import { HEAP } from './runtime.js';
import type { Writer } from './writer.js';

export function emitLoad(out: Writer, access: Instruction): void {
  const { isReference } = access;
  const register = workplace(access);
  const name = spell(register, isReference);
  if (access.isPlain || access.op === 'loadElement') {
    out.op(mov(isReference), address(out, access), name);
  } else {
    // A null base stays in the register as the result.
    const base = NAMES_64[register];
    load(out, access.a!, register, true);
    out.op('testq', base, base);
    out.op('je', '1f');
    out.op(mov(isReference), `${access.immediate || ''}(${base})`, name);
    out.label('1');
  }
  move(out, register, access.location, isReference);
}

export function emitStore(out: Writer, access: Instruction): void {
  const { isReference } = access;
  const value = access.c!;
  const destination = address(out, access);
  const source =
    value.op === 'constant'
      ? operand(out, value, isReference)
      : spell(inRegister(out, value, RAX), isReference);
  out.op(mov(isReference), source, destination);
}

/** Takes the next bytes of the thread's zeroed chunk, or goes to `refill` if there are too few. */
export function emitNewStruct(out: Writer, allocation: Instruction, refill: string): void {
  const register = workplace(allocation);
  const size = allocation.immediate;
  out.op('movq', HEAP, '%r11');
  out.op('movq', '%fs:(%r11)', '%rax');
  out.op('addq', `$${size}`, '%rax');
  out.op('cmpq', '%fs:8(%r11)', '%rax');
  out.op('ja', refill);
  out.op('movq', '%rax', '%fs:(%r11)');
  out.op('leaq', `-${size}(%rax)`, NAMES_64[register]);
  move(out, register, allocation.location, true);
}
