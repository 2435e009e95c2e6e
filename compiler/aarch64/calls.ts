// Passing arguments, from both sides.

import type { Move } from '../assembly/moves.js';
import type { Writer } from '../assembly/writer.js';
import type { Instruction } from '../ir/ir.js';
import { BOOL_SIZE, INT_SIZE, POINTER_SIZE, roundUp } from '../ir/sizes.js';
import type { Allocation } from '../registers/allocate.js';
import { NOWHERE, registerArguments, slotOffset } from '../registers/locations.js';
import { NEW_ARRAY } from '../support/symbols.js';
import { load, loadAll, memory, move, moveAll, source, workplace } from './operands.js';
import {
  FIRST_SCRATCH,
  RESULT,
  THIRD_SCRATCH,
  W,
  X,
  nameOf,
  type Convention,
} from './registers.js';

const FRAME_RECORD_SIZE = 16;
const PAIR_REACH = 512;

/** Where arguments of these sizes lie on the stack. */
function stackOffsets(sizes: readonly number[], isPacked: boolean): number[] {
  let end = 0;
  return sizes.map((size) => {
    const room = isPacked ? size : POINTER_SIZE;
    end = roundUp(end, room) + room;
    return end - room;
  });
}

function sizeOf({ isReference, high }: Instruction): number {
  return isReference ? POINTER_SIZE : high === 1 ? BOOL_SIZE : INT_SIZE;
}

export function emitCall(
  out: Writer,
  call: Instruction,
  allocation: Allocation,
  convention: Convention,
): void {
  const { a: pointer, args, callee } = call;
  const shelters = allocation.shelters.filter((each) =>
    allocation.isLiveAcross(each.register, call),
  );
  transfer(out, 'st', shelters);

  const inRegisters = registerArguments(convention, call);
  const stacked = args.slice(inRegisters);
  // A variadic argument takes eight bytes, whatever it is.
  const sizes = callee?.paramSizes?.slice(inRegisters) ?? stacked.map(() => POINTER_SIZE);
  stackOffsets(sizes, convention.packsArguments).forEach((offset, index) => {
    const size = sizes[index]!;
    const value = nameOf(source(out, stacked[index]!, FIRST_SCRATCH), size === POINTER_SIZE);
    out.op(size === BOOL_SIZE ? 'strb' : 'str', value, memory(out, 'sp', offset, size));
  });
  if (pointer !== null) load(out, pointer, THIRD_SCRATCH);
  loadAll(out, args.slice(0, inRegisters), (index) => convention.arguments[index]!);
  if (pointer !== null) out.op('blr', X[THIRD_SCRATCH]);
  else out.op('bl', out.symbol(callee?.symbol ?? NEW_ARRAY));

  move(out, RESULT, call.location, call.isReference);
  transfer(out, 'ld', shelters);
}

/** Stores or loads registers, two at a time where their slots are neighbours. */
function transfer(out: Writer, verb: 'st' | 'ld', shelters: Allocation['shelters']): void {
  for (let i = 0; i < shelters.length; i++) {
    const { register, slot } = shelters[i]!;
    const next = shelters[i + 1];
    const place = memory(out, 'sp', slotOffset(slot), POINTER_SIZE);
    if (next?.slot === slot + 1 && slotOffset(slot) < PAIR_REACH) {
      out.op(`${verb}p`, X[register], X[next.register], place);
      i++;
    } else {
      out.op(`${verb}r`, X[register], place);
    }
  }
}

/** Moves a procedure's parameters to their locations, once its frame is there, if it has one. */
export function receive(
  out: Writer,
  params: readonly Instruction[],
  hasFrame: boolean,
  convention: Convention,
): void {
  const moves: Move[] = [];
  convention.arguments.forEach((from, index) => {
    const param = params[index];
    if (param === undefined || param.location === NOWHERE) return;
    // A C caller may leave anything above the bits of a bool.
    if (sizeOf(param) === BOOL_SIZE) out.op('and', W[from], W[from], '#0xff');
    const { location: to, isReference } = param;
    if (from !== to) moves.push({ from, to, isReference });
  });
  moveAll(out, moves);

  const stacked = params.slice(convention.arguments.length);
  stackOffsets(stacked.map(sizeOf), convention.packsArguments).forEach((offset, index) => {
    const param = stacked[index]!;
    if (param.location === NOWHERE) return;
    const size = sizeOf(param);
    const register = workplace(param);
    const place = hasFrame
      ? memory(out, 'x29', FRAME_RECORD_SIZE + offset, size)
      : memory(out, 'sp', offset, size);
    out.op(size === BOOL_SIZE ? 'ldrb' : 'ldr', nameOf(register, param.isReference), place);
    move(out, register, param.location, param.isReference);
  });
}
