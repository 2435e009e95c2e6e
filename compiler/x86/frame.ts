// Entering and leaving a procedure, and calling another. The stack pointer is fixed in between.

import type { Move } from '../assembly/moves.js';
import type { Writer } from '../assembly/writer.js';
import type { Instruction } from '../ir/ir.js';
import type { Allocation } from '../registers/allocate.js';
import { FIRST_SLOT, NOWHERE, isRegister } from '../registers/locations.js';
import { C_STACK_PAGES, NEW_ARRAY, PAGE } from '../support/symbols.js';
import { load, loadAll, move, moveAll, spell } from './operands.js';
import { NAMES_32, NAMES_64, NAMES_8, RAX, REGISTERS } from './registers.js';

/** Where a call's argument goes, from the caller's side. */
function argumentLocation(index: number): number {
  const inRegisters = REGISTERS.arguments;
  return index < inRegisters.length ? inRegisters[index]! : FIRST_SLOT + index - inRegisters.length;
}

function targetOf({ op, callee }: Instruction): string {
  if (callee === null) return op === 'newArray' ? NEW_ARRAY : '*%rax';
  return callee.isExternal ? `*${callee.symbol}@GOTPCREL(%rip)` : callee.symbol;
}

export class Frame {
  private readonly out: Writer;
  private readonly allocation: Allocation;
  /** The bytes between the stack pointer and the preserved registers. */
  private readonly size: number;

  constructor(out: Writer, allocation: Allocation) {
    this.out = out;
    this.allocation = allocation;
    const { slotCount, preserved, makesCalls } = allocation;
    const isMisaligned = makesCalls && (slotCount + preserved.length) % 2 === 0;
    this.size = 8 * (slotCount + (isMisaligned ? 1 : 0));
  }

  enter(params: readonly Instruction[], isOpenToC: boolean): void {
    const { out, size } = this;
    let offset = 8;
    for (const register of this.allocation.preserved) {
      offset += 8;
      out.op('pushq', NAMES_64[register]);
      out.op('.cfi_def_cfa_offset', String(offset));
      out.op('.cfi_offset', NAMES_64[register], String(-offset));
    }
    if (size >= PAGE) this.descendByPages(offset + size);
    else if (size > 0) out.op('subq', `$${size}`, '%rsp');
    if (size > 0) out.op('.cfi_def_cfa_offset', String(offset + size));
    this.receive(params, (offset + size) / 8, isOpenToC);
  }

  leave(exit: Instruction): void {
    const { out, size } = this;
    const { preserved } = this.allocation;
    if (exit.a !== null) load(out, exit.a, RAX, exit.a.isReference);
    if (exit.args.length > 0) loadAll(out, exit.args, argumentLocation);
    const go = (): void => (exit.callee === null ? out.op('ret') : out.op('jmp', targetOf(exit)));
    if (size === 0 && preserved.length === 0) return go();
    out.op('.cfi_remember_state');
    if (size > 0) out.op('addq', `$${size}`, '%rsp');
    for (let i = preserved.length - 1; i >= 0; i--) out.op('popq', NAMES_64[preserved[i]!]);
    out.op('.cfi_def_cfa_offset', '8');
    go();
    out.op('.cfi_restore_state');
  }

  call(call: Instruction): void {
    const { out, allocation } = this;
    for (const { register, slot } of allocation.shelters) {
      if (allocation.isLiveAcross(register, call)) move(out, register, slot, true);
    }
    // A call through a pointer has no arguments on the stack, and so nothing else needs RAX.
    if (call.a !== null) load(out, call.a, RAX, true);
    loadAll(out, call.args, argumentLocation);
    // AL counts the vector registers that a variadic call uses.
    if (call.callee?.fixedArguments !== undefined) out.op('xorl', '%eax', '%eax');
    out.op('call', targetOf(call));
    move(out, RAX, call.location, call.isReference);
    for (const { register, slot } of allocation.shelters) {
      if (allocation.isLiveAcross(register, call)) move(out, slot, register, true);
    }
  }

  /** Calls a routine that does not return. A procedure without other calls may be misaligned. */
  callFinally(symbol: string): void {
    const { out } = this;
    if ((this.size / 8 + this.allocation.preserved.length) % 2 === 1) return out.op('call', symbol);
    out.op('pushq', '%rax');
    out.op('.cfi_adjust_cfa_offset', '8');
    out.op('call', symbol);
    out.op('.cfi_adjust_cfa_offset', '-8');
  }

  probe(): void {
    const { out } = this;
    // Without slots, the top of the stack has just been written.
    if (this.size > 0) out.op('testb', '%al', '(%rsp)');
    for (let page = 0; page < C_STACK_PAGES; page++) {
      out.op('subq', `$${PAGE}`, '%rsp');
      out.op('.cfi_adjust_cfa_offset', String(PAGE));
      out.op('testb', '%al', '(%rsp)');
    }
    out.op('addq', `$${C_STACK_PAGES * PAGE}`, '%rsp');
    out.op('.cfi_adjust_cfa_offset', String(-C_STACK_PAGES * PAGE));
  }

  /** Touches each page, so that a large frame cannot step over the end of the stack. */
  private descendByPages(depth: number): void {
    const { out } = this;
    out.op('leaq', `-${this.size}(%rsp)`, '%r11');
    out.op('.cfi_def_cfa', '%r11', String(depth));
    out.label('1');
    out.op('subq', `$${PAGE}`, '%rsp');
    out.op('testb', '%al', '(%rsp)');
    out.op('cmpq', '%r11', '%rsp');
    out.op('ja', '1b');
    out.op('movq', '%r11', '%rsp');
    out.op('.cfi_def_cfa_register', '%rsp');
  }

  private receive(params: readonly Instruction[], slotsToCaller: number, isOpenToC: boolean): void {
    const { out } = this;
    const moves: Move[] = [];
    params.forEach(({ location: to, isReference, high }, index) => {
      if (to === NOWHERE) return;
      let from = argumentLocation(index);
      if (!isRegister(from)) from += slotsToCaller;
      if (from !== to) moves.push({ from, to, isReference });
      if (!isOpenToC) return;
      // A C caller may leave anything above the bits of a bool or an int.
      if (high === 1 && isRegister(from)) out.op('movzbl', NAMES_8[from], NAMES_32[from]);
      else if (high === 1) out.op('andl', '$255', spell(from, false));
      else if (from === to && !isReference) out.op('movl', NAMES_32[to], NAMES_32[to]);
    });
    moveAll(out, moves);
  }
}
