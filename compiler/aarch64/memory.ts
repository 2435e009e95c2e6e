import type { Writer } from '../assembly/writer.js';
import type { Instruction } from '../ir/ir.js';
import { ELEMENTS_OFFSET, REFILL } from '../support/symbols.js';
import { popFrameRecord, pushFrameRecord } from './frame.js';
import {
  addOffset,
  inRegister,
  load,
  memory,
  move,
  produce,
  source,
  workplace,
} from './operands.js';
import { FIRST_SCRATCH, REGISTERS, SECOND_SCRATCH, THIRD_SCRATCH } from './registers.js';
import { W, X, nameOf, type Convention } from './registers.js';

/** The memory that a load or store touches. Leaves the first scratch register free. */
function address(out: Writer, access: Instruction): string {
  const { b: index, immediate } = access;
  const base = X[inRegister(out, access.a!, THIRD_SCRATCH)]!;
  if (index === null) return memory(out, base, immediate, access.isReference ? 8 : 4);
  // For an element, `immediate` is how far into the array its base already points.
  const offset = ELEMENTS_OFFSET - immediate;
  if (index.op === 'constant' && index.immediate >>> 28 === 0) {
    return memory(out, base, offset + 4 * index.immediate, 4);
  }
  const scaled = `${W[inRegister(out, index, SECOND_SCRATCH)]}, uxtw #2`;
  if (offset === 0) return `[${base}, ${scaled}]`;
  out.op('add', X[THIRD_SCRATCH], base, scaled);
  return memory(out, X[THIRD_SCRATCH]!, offset, 4);
}

export function emitLoad(out: Writer, access: Instruction): void {
  const { isReference } = access;
  if (access.isPlain || access.op === 'loadElement') {
    return produce(out, access, 'ldr', address(out, access));
  }
  // A null base stays in the register as the result.
  const register = workplace(access);
  load(out, access.a!, register);
  out.op('cbz', X[register], '1f');
  const field = memory(out, X[register]!, access.immediate, isReference ? 8 : 4);
  out.op('ldr', nameOf(register, isReference), field);
  out.label('1');
  move(out, register, access.location, isReference);
}

export function emitStore(out: Writer, access: Instruction): void {
  const value = nameOf(source(out, access.c!, FIRST_SCRATCH), access.isReference);
  out.op('str', value, address(out, access));
}

export function emitAdvance(out: Writer, advance: Instruction): void {
  const bytes = advance.b!;
  const register = workplace(advance);
  const base = X[inRegister(out, advance.a!, FIRST_SCRATCH)]!;
  if (bytes.op === 'constant') addOffset(out, X[register]!, base, bytes.immediate);
  else out.op('add', X[register], base, W[inRegister(out, bytes, SECOND_SCRATCH)], 'uxtw');
  move(out, register, advance.location, true);
}

export function emitSymbolAddress(out: Writer, result: Instruction, convention: Convention): void {
  const { symbol, isExternal } = result.callee!;
  const name = X[workplace(result)]!;
  const [page, offset] = isExternal
    ? convention.entryPageAndOffset(out.symbol(symbol))
    : convention.pageAndOffset(out.symbol(symbol));
  out.op('adrp', name, page);
  if (isExternal) produce(out, result, 'ldr', `[${name}, ${offset}]`);
  else produce(out, result, 'add', name, offset);
}

/** Into the third scratch register. */
export function findHeap(out: Writer, convention: Convention): void {
  for (const [name, operands] of convention.findHeap) out.op(name, operands);
}

/** Takes the next bytes of the thread's zeroed chunk, if `refillIfHigher` lets control pass. */
export function emitNewStruct(
  out: Writer,
  allocation: Instruction,
  refillIfHigher: () => void,
): void {
  const register = workplace(allocation);
  out.op('ldp', X[register], 'x15', '[x16]');
  addOffset(out, 'x17', X[register]!, allocation.immediate);
  out.op('cmp', 'x17', 'x15');
  refillIfHigher();
  out.op('str', 'x17', '[x16]');
  move(out, register, allocation.location, true);
}

/** Takes the size and the line in the first two scratch registers. */
export function emitRefillKeeping(out: Writer): void {
  const kept = REGISTERS.callerSaved;
  pushFrameRecord(out);
  for (let i = 0; i < kept.length; i += 2) {
    out.op('stp', X[kept[i]!], X[kept[i + 1]!], '[sp, #-16]!');
  }
  move(out, FIRST_SCRATCH, 0, false);
  move(out, SECOND_SCRATCH, 1, false);
  out.op('bl', out.symbol(REFILL));
  for (let i = kept.length - 2; i >= 0; i -= 2) {
    out.op('ldp', X[kept[i]!], X[kept[i + 1]!], '[sp], #16');
  }
  popFrameRecord(out);
  out.op('ret');
}
