// Entering and leaving a procedure. A frame holds, from the top: the frame record, pairs of
// preserved registers, and the slots. The stack pointer is fixed in between.

import type { Writer } from '../assembly/writer.js';
import type { Allocation } from '../registers/allocate.js';
import { C_STACK_PAGES, PAGE } from '../support/symbols.js';
import { addOffset, loadConstant } from './operands.js';
import { FIRST_SCRATCH, REGISTERS, W, X } from './registers.js';

const PAIR = 16;

export function pushFrameRecord(out: Writer): void {
  out.op('stp', 'x29', 'x30', '[sp, #-16]!');
  out.op('.cfi_def_cfa_offset', '16');
  out.op('.cfi_offset', 'w30', '-8');
  out.op('.cfi_offset', 'w29', '-16');
  out.op('mov', 'x29', 'sp');
  out.op('.cfi_def_cfa', 'w29', '16');
}

export function popFrameRecord(out: Writer): void {
  out.op('ldp', 'x29', 'x30', '[sp], #16');
  out.op('.cfi_def_cfa', 'wsp', '0');
  out.op('.cfi_restore', 'w30');
  out.op('.cfi_restore', 'w29');
}

export class Frame {
  /** False for a procedure that needs no stack at all. */
  readonly exists: boolean;
  private readonly out: Writer;
  /** An even number of them. */
  private readonly preserved: readonly number[];
  /** The bytes between the stack pointer and the preserved registers. */
  private readonly size: number;

  constructor(out: Writer, { slotCount, preserved }: Allocation, needsRecord: boolean) {
    this.out = out;
    this.preserved = REGISTERS.calleeSaved.slice(0, preserved.length + (preserved.length % 2));
    this.size = PAIR * Math.ceil(slotCount / 2);
    this.exists = needsRecord || slotCount > 0 || preserved.length > 0;
  }

  enter(): void {
    const { out, preserved, size } = this;
    if (!this.exists) return;
    pushFrameRecord(out);
    for (let i = 0; i < preserved.length; i += 2) {
      out.op('stp', X[preserved[i + 1]!], X[preserved[i]!], '[sp, #-16]!');
      for (const at of [i, i + 1]) out.op('.cfi_offset', W[preserved[at]!], String(-24 - 8 * at));
    }
    if (size >= PAGE) this.descendByPages(Math.floor(size / PAGE));
    if (size % PAGE > 0) out.op('sub', 'sp', 'sp', `#${size % PAGE}`);
  }

  /** `go` writes the instruction that passes control on. */
  leave(go: () => void): void {
    const { out, preserved } = this;
    if (!this.exists) return go();
    out.op('.cfi_remember_state');
    if (this.size > 0) addOffset(out, 'sp', 'sp', this.size);
    for (let i = preserved.length - 2; i >= 0; i -= 2) {
      out.op('ldp', X[preserved[i + 1]!], X[preserved[i]!], '[sp], #16');
      for (const at of [i, i + 1]) out.op('.cfi_restore', W[preserved[at]!]);
    }
    popFrameRecord(out);
    go();
    out.op('.cfi_restore_state');
  }

  /** Calls a routine that does not return, in such a way that a backtrace finds every caller. */
  callFinally(symbol: string): void {
    const { out } = this;
    if (this.exists) return out.op('bl', symbol);
    out.op('.cfi_remember_state');
    pushFrameRecord(out);
    out.op('bl', symbol);
    out.op('.cfi_restore_state');
  }

  probe(): void {
    const { out } = this;
    // Without slots, the top of the stack has just been written.
    if (this.size > 0) this.touch();
    for (let page = 0; page < C_STACK_PAGES; page++) {
      out.op('sub', 'sp', 'sp', `#${PAGE}`);
      this.touch();
    }
    out.op('add', 'sp', 'sp', `#${C_STACK_PAGES * PAGE}`);
  }

  /** Touches each page, so that a large frame cannot step over the end of the stack. */
  private descendByPages(count: number): void {
    const { out } = this;
    const counter = W[FIRST_SCRATCH];
    loadConstant(out, count, FIRST_SCRATCH);
    out.label('1');
    out.op('sub', 'sp', 'sp', `#${PAGE}`);
    this.touch();
    out.op('subs', counter, counter, '#1');
    out.op('b.ne', '1b');
  }

  private touch(): void {
    this.out.op('ldr', 'xzr', '[sp]');
  }
}
