// Afterwards a load that only feeds the next instruction is that instruction's memory operand, and
// a mask that is only compared with zero is part of the test.

import { isEquality } from '../ir/condition.js';
import { isConstant, type Instruction, type Procedure } from '../ir/ir.js';

export function fuseOperands({ blocks }: Procedure): void {
  for (const { instructions, exit } of blocks) {
    for (let i = 0; i < instructions.length; i++) {
      const value = instructions[i]!;
      if (value.uses !== 1) continue;
      const user = i + 1 < instructions.length ? instructions[i + 1]! : exit;
      if (user.a === value || user.b === value) value.isFused = canFuse(value, user);
    }
  }
}

function canFuse(value: Instruction, user: Instruction): boolean {
  switch (value.op) {
    case 'and':
      return isEquality(user.condition) && isConstant(user.b!, 0);
    case 'length':
    case 'loadField':
      return value.isPlain && takesMemory(user, value);
    case 'loadElement':
      return takesMemory(user, value);
    default:
      return false;
  }
}

function takesMemory(user: Instruction, value: Instruction): boolean {
  switch (user.op) {
    case 'add':
    case 'subtract':
    case 'multiply':
      return true;
    case 'checkIndex':
      // A failure reports the index, which must therefore be at hand.
      return user.b === value;
    default:
      return user.condition !== 0;
  }
}
