// AArch64, under the standard calling convention with ELF's relocations, or Apple's with Mach-O's.

import type { Machine } from '../assembly/module.js';
import { HEAP } from '../support/symbols.js';
import { emitRefillKeeping } from './memory.js';
import { emitProcedure } from './procedure.js';
import { REGISTERS, type Convention } from './registers.js';

function machineFor(convention: Convention): Machine {
  return {
    emitProcedure: (out, procedure) => emitProcedure(out, procedure, convention),
    emitRefillKeeping,
    jump: 'b',
    versionsLoops: true,
  };
}

export const AAPCS64 = machineFor({
  ...REGISTERS,
  stacksVariadics: false,
  packsArguments: false,
  findHeap: [
    ['mrs', 'x16, tpidr_el0'],
    ['adrp', `x17, :gottprel:${HEAP}`],
    ['ldr', `x17, [x17, :gottprel_lo12:${HEAP}]`],
    ['add', 'x16, x16, x17'],
  ],
  pageAndOffset: (symbol) => [symbol, `:lo12:${symbol}`],
  entryPageAndOffset: (symbol) => [`:got:${symbol}`, `:got_lo12:${symbol}`],
});

export const APPLE_ARM64 = machineFor({
  ...REGISTERS,
  stacksVariadics: true,
  packsArguments: true,
  // The descriptor's function changes only X0, X16, X17 and X30.
  findHeap: [
    ['mov', 'x14, x0'],
    ['adrp', `x0, _${HEAP}@TLVPPAGE`],
    ['ldr', `x0, [x0, _${HEAP}@TLVPPAGEOFF]`],
    ['ldr', 'x16, [x0]'],
    ['blr', 'x16'],
    ['mov', 'x16, x0'],
    ['mov', 'x0, x14'],
  ],
  pageAndOffset: (symbol) => [`${symbol}@PAGE`, `${symbol}@PAGEOFF`],
  entryPageAndOffset: (symbol) => [`${symbol}@GOTPAGE`, `${symbol}@GOTPAGEOFF`],
});
