import type { Writer } from '../assembly/writer.js';
import { mirrored, negated, type Condition } from '../ir/condition.js';
import { isConstant, type Instruction } from '../ir/ir.js';
import { isRegister } from '../registers/locations.js';
import { inRegister, isInMemory, load, move, operand, spell, workplace } from './operands.js';
import { NAMES_32, R11, RAX } from './registers.js';

/** By condition. */
const SUFFIXES = ['', 'l', 'e', 'le', 'g', 'ne', 'ge'];
export const JUMPS = SUFFIXES.map((suffix) => `j${suffix}`);

/** Sets the flags, and returns the condition on them that means `a` stands to `b` as asked. */
export function emitTest(
  out: Writer,
  a: Instruction,
  b: Instruction,
  condition: Condition,
): Condition {
  if (a.op === 'constant' && b.op !== 'constant') return emitTest(out, b, a, mirrored(condition));
  if (a.isFused && a.op === 'and') {
    out.op('testl', operand(out, a.b!, false), NAMES_32[inRegister(out, a.a!, RAX)]);
    return condition;
  }
  const isWide = a.isReference || b.isReference;
  if (isConstant(b, 0) && isRegister(a.location)) {
    const name = spell(a.location, isWide);
    out.op(isWide ? 'testq' : 'testl', name, name);
    return condition;
  }
  const second = operand(out, b, isWide);
  const needsRegister = a.op === 'constant' || (isInMemory(a) && isInMemory(b));
  const first = needsRegister ? spell(inRegister(out, a, RAX), isWide) : operand(out, a, isWide);
  out.op(isWide ? 'cmpq' : 'cmpl', second, first);
  return condition;
}

export function emitCompare(out: Writer, compare: Instruction): void {
  const condition = emitTest(out, compare.a!, compare.b!, compare.condition);
  const register = workplace(compare);
  out.op(`set${SUFFIXES[condition]}`, '%al');
  out.op('movzbl', '%al', NAMES_32[register]);
  move(out, register, compare.location, false);
}

export function emitSelect(out: Writer, select: Instruction): void {
  const { isReference } = select;
  const register = workplace(select);
  let condition = emitTest(out, select.a!, select.b!, select.condition);
  let chosen = select.c!;
  let fallback = select.d!;
  if (
    chosen.location === register ||
    (chosen.op === 'constant' && fallback.location !== register)
  ) {
    [chosen, fallback] = [fallback, chosen];
    condition = negated(condition);
  }
  load(out, fallback, register, isReference);
  const source = chosen.op === 'constant' ? inRegister(out, chosen, R11) : chosen.location;
  out.op(`cmov${SUFFIXES[condition]}`, spell(source, isReference), spell(register, isReference));
  move(out, register, select.location, isReference);
}
