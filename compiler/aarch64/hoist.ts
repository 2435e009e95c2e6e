// Afterwards a loop finds ready what this processor's instructions cannot hold: large constants, and
// the address of the first element of each array that stays the same.

import { isConstant, isOutside, type Instruction, type Loop, type Procedure } from '../ir/ir.js';
import { ELEMENTS_OFFSET } from '../support/symbols.js';
import { isArithmeticImmediate, isMaskImmediate, shiftFor } from './immediates.js';

const OPERANDS = ['a', 'b', 'c', 'd'] as const;
type Operand = (typeof OPERANDS)[number];

export function hoistOperands(procedure: Procedure): void {
  const made = new Map<Loop, Map<Instruction, Instruction>>();

  /** What stands for `value` throughout the outermost loop in which it does not change. */
  function standIn(value: Instruction, innermost: Loop): Instruction {
    let loop = innermost;
    while (loop.parent !== null && isOutside(value, loop.parent)) loop = loop.parent;
    if (!made.has(loop)) made.set(loop, new Map());
    let result = made.get(loop)!.get(value);
    if (result === undefined) {
      result =
        value.op === 'constant'
          ? procedure.create('copy', value, null)
          : procedure.create('advance', value, procedure.constant(ELEMENTS_OFFSET));
      result.isReference = value.isReference;
      result.block = loop.header.predecessors[0]!;
      result.line = result.block.exit.line;
      result.block.instructions.push(result);
      made.get(loop)!.set(value, result);
    }
    result.uses++;
    return result;
  }

  for (const { loop, instructions, exit } of procedure.blocks) {
    if (loop === null) continue;
    for (const user of [...instructions, exit]) {
      const { op, a, b } = user;
      if (op === 'loadElement' || op === 'storeElement') {
        if (a!.op !== 'constant' && b!.op !== 'constant' && isOutside(a!, loop)) {
          user.a = standIn(a!, loop);
          user.immediate = ELEMENTS_OFFSET;
        }
      }
      for (const operand of OPERANDS) {
        if (needsRegister(user, operand)) user[operand] = standIn(user[operand]!, loop);
      }
    }
  }
}

/** Whether this operand is a constant that the instruction would first have to load. */
function needsRegister(user: Instruction, operand: Operand): boolean {
  const value = user[operand];
  if (value === null || value.op !== 'constant' || value.immediate === 0) return false;
  switch (user.op) {
    case 'add':
    case 'subtract':
      return operand === 'a' || !isArithmeticImmediate(value);
    case 'multiply':
      return shiftFor(value) < 0 && (user.isFused || shiftFor(value, 1) < 0);
    case 'and':
      return !isMaskImmediate(value);
    case 'multiplyHigh':
      return true;
    case 'storeElement':
    case 'storeField':
      return operand === 'c' && !user.isReference;
    case 'select':
      return operand === 'c' || operand === 'd'
        ? !isConstant(value, 1)
        : !isArithmeticImmediate(value);
    case 'branch':
    case 'compare':
    case 'checkIndex':
      return !isArithmeticImmediate(value);
    default:
      return false;
  }
}
