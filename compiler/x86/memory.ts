import type { Writer } from '../assembly/writer.js';
import type { Instruction } from '../ir/ir.js';
import { HEAP, REFILL } from '../support/symbols.js';
import { address, inRegister, load, mov, move, operand, spell, workplace } from './operands.js';
import { NAMES_64, R11, RAX, REGISTERS } from './registers.js';

/** The heap pointers' offset from FS. */
const HEAP_OFFSET = `${HEAP}@gottpoff(%rip)`;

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
  out.op('movq', HEAP_OFFSET, '%r11');
  out.op('movq', '%fs:(%r11)', '%rax');
  out.op('addq', `$${size}`, '%rax');
  out.op('cmpq', '%fs:8(%r11)', '%rax');
  out.op('ja', refill);
  out.op('movq', '%rax', '%fs:(%r11)');
  out.op('leaq', `-${size}(%rax)`, NAMES_64[register]);
  move(out, register, allocation.location, true);
}

/** Takes the size in EAX and the line in R11D. The stack need not be aligned. */
export function emitRefillKeeping(out: Writer): void {
  const kept = REGISTERS.callerSaved.map((register) => NAMES_64[register]!);
  out.op('pushq', '%rbp');
  out.op('.cfi_def_cfa_offset', '16');
  out.op('.cfi_offset', '%rbp', '-16');
  out.op('movq', '%rsp', '%rbp');
  out.op('.cfi_def_cfa_register', '%rbp');
  for (const name of kept) out.op('pushq', name);
  out.op('andq', '$-16', '%rsp');
  out.op('movl', '%eax', '%edi');
  out.op('movl', '%r11d', '%esi');
  out.op('call', REFILL);
  out.op('leaq', `-${8 * kept.length}(%rbp)`, '%rsp');
  for (const name of kept.toReversed()) out.op('popq', name);
  out.op('popq', '%rbp');
  out.op('.cfi_def_cfa', '%rsp', '8');
  out.op('ret');
}

/** The operations that give a pointer without reading one. */
export function emitAddress(out: Writer, address: Instruction, firstOwnSlot: number): void {
  const { op, callee } = address;
  const register = workplace(address);
  const name = NAMES_64[register];
  if (op === 'advance') {
    const base = NAMES_64[inRegister(out, address.a!, RAX)];
    out.op('leaq', `(${base},${NAMES_64[inRegister(out, address.b!, R11)]})`, name);
  } else if (op === 'slotAddress') {
    out.op('leaq', spell(firstOwnSlot + address.immediate, true), name);
  } else if (op === 'heapAddress') {
    out.op('movq', '%fs:0', name);
    out.op('addq', HEAP_OFFSET, name);
  } else if (callee!.isExternal) {
    out.op('movq', `${callee!.symbol}@GOTPCREL(%rip)`, name);
  } else {
    out.op('leaq', `${callee!.symbol}(%rip)`, name);
  }
  move(out, register, address.location, true);
}
