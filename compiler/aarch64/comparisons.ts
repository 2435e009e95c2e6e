import type { Writer } from '../assembly/writer.js';
import { mirrored, negated, type Condition } from '../ir/condition.js';
import { isConstant, type Instruction } from '../ir/ir.js';
import { maskOperand } from './arithmetic.js';
import { isArithmeticImmediate } from './immediates.js';
import { inRegister, produce, source } from './operands.js';
import { FIRST_SCRATCH, SECOND_SCRATCH, W, ZERO, nameOf } from './registers.js';

/** By condition. */
export const SUFFIXES = ['', 'lt', 'eq', 'le', 'gt', 'ne', 'ge'];

/** Sets the flags, and returns the condition on them that means `a` stands to `b` as asked. */
export function emitTest(
  out: Writer,
  a: Instruction,
  b: Instruction,
  condition: Condition,
): Condition {
  if (a.op === 'constant' && b.op !== 'constant') return emitTest(out, b, a, mirrored(condition));
  if (a.isFused) {
    out.op('tst', W[inRegister(out, a.a!, FIRST_SCRATCH)], maskOperand(out, a.b!));
    return condition;
  }
  const isWide = a.isReference || b.isReference;
  const left = nameOf(inRegister(out, a, FIRST_SCRATCH), isWide);
  if (!isArithmeticImmediate(b)) {
    out.op('cmp', left, nameOf(inRegister(out, b, SECOND_SCRATCH), isWide));
  } else {
    out.op(b.immediate < 0 ? 'cmn' : 'cmp', left, `#${Math.abs(b.immediate)}`);
  }
  return condition;
}

export function emitCompare(out: Writer, compare: Instruction): void {
  const condition = emitTest(out, compare.a!, compare.b!, compare.condition);
  produce(out, compare, 'cset', SUFFIXES[condition]!);
}

export function emitSelect(out: Writer, select: Instruction): void {
  const { isReference } = select;
  let condition = emitTest(out, select.a!, select.b!, select.condition);
  let chosen = select.c!;
  let fallback = select.d!;
  if (isConstant(chosen, 1)) {
    [chosen, fallback] = [fallback, chosen];
    condition = negated(condition);
  }
  const isOne = isConstant(fallback, 1);
  const ifTrue = nameOf(source(out, chosen, FIRST_SCRATCH), isReference);
  const ifFalse = nameOf(isOne ? ZERO : source(out, fallback, SECOND_SCRATCH), isReference);
  produce(out, select, isOne ? 'csinc' : 'csel', ifTrue, ifFalse, SUFFIXES[condition]);
}
