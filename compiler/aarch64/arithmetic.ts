import type { Writer } from '../assembly/writer.js';
import type { Instruction } from '../ir/ir.js';
import { isArithmeticImmediate, isMaskImmediate, shiftFor } from './immediates.js';
import { inRegister, move, produce, source, workplace } from './operands.js';
import { FIRST_SCRATCH, SECOND_SCRATCH, THIRD_SCRATCH, W, X } from './registers.js';

const first = (out: Writer, value: Instruction): string => W[source(out, value, FIRST_SCRATCH)]!;
const second = (out: Writer, value: Instruction): string => W[source(out, value, SECOND_SCRATCH)]!;

/** `add` or `subtract`. Only `b` may be fused. */
export function emitSum(out: Writer, sum: Instruction): void {
  const a = sum.a!;
  const b = sum.b!;
  const adds = sum.op === 'add';
  const name = adds ? 'add' : 'sub';
  if (isArithmeticImmediate(b)) {
    const signed = adds === b.immediate >= 0 ? 'add' : 'sub';
    produce(out, sum, signed, W[inRegister(out, a, FIRST_SCRATCH)]!, `#${Math.abs(b.immediate)}`);
  } else if (!b.isFused) {
    produce(out, sum, name, first(out, a), second(out, b));
  } else if (b.op !== 'multiply' || shiftFor(b.b!) >= 0) {
    produce(out, sum, name, first(out, a), second(out, b.a!), shiftOf(b).join(' '));
  } else {
    const addend = W[source(out, a, THIRD_SCRATCH)];
    produce(out, sum, `m${name}`, first(out, b.a!), second(out, b.b!), addend);
  }
}

/** The name and the count of a shift, or of a multiplication that is one. */
function shiftOf({ op, b, immediate }: Instruction): [string, string] {
  if (op === 'multiply') return ['lsl', `#${shiftFor(b!)}`];
  return [op === 'shiftRight' ? 'asr' : 'lsr', `#${immediate}`];
}

export function emitShift(out: Writer, shift: Instruction): void {
  const [name, count] = shiftOf(shift);
  produce(out, shift, name, first(out, shift.a!), count);
}

export function emitMultiply(out: Writer, multiply: Instruction): void {
  const b = multiply.b!;
  if (shiftFor(b) >= 0) return emitShift(out, multiply);
  const a = first(out, multiply.a!);
  if (shiftFor(b, 1) >= 0) produce(out, multiply, 'add', a, a, `lsl #${shiftFor(b, 1)}`);
  else produce(out, multiply, 'mul', a, second(out, b));
}

/** The second operand of `and` or `tst`. */
export function maskOperand(out: Writer, mask: Instruction): string {
  return isMaskImmediate(mask) ? `#0x${(mask.immediate >>> 0).toString(16)}` : second(out, mask);
}

export function emitAnd(out: Writer, and: Instruction): void {
  produce(out, and, 'and', first(out, and.a!), maskOperand(out, and.b!));
}

export function emitMultiplyHigh(out: Writer, multiply: Instruction): void {
  const register = workplace(multiply);
  const a = first(out, multiply.a!);
  const factor = inRegister(out, multiply.b!, SECOND_SCRATCH);
  if (multiply.isPlain) {
    out.op('umull', X[register], a, W[factor]);
  } else {
    // The factor has no sign. As a constant, it was set in a way that cleared its upper half.
    out.op('sxtw', X[FIRST_SCRATCH], a);
    out.op('mul', X[register], X[FIRST_SCRATCH], X[factor]);
  }
  out.op('asr', X[register], X[register], `#${multiply.immediate}`);
  move(out, register, multiply.location, false);
}

/** The processor wraps the least int over -1, as DIL does. */
export function emitDivision(out: Writer, division: Instruction): void {
  const a = first(out, division.a!);
  const b = second(out, division.b!);
  if (division.op === 'divide') return produce(out, division, 'sdiv', a, b);
  out.op('sdiv', W[THIRD_SCRATCH], a, b);
  produce(out, division, 'msub', W[THIRD_SCRATCH]!, b, a);
}
