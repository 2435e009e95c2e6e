// Afterwards a product or a shift that only feeds a sum is part of that instruction, and so is a
// mask that is only compared with zero, or a length that only bounds an index. Each stands just
// before its user. In a sum or a product, the constant or fused operand is `b`.

import { isEquality } from '../ir/condition.js';
import { isConstant, type Block, type Instruction, type Procedure } from '../ir/ir.js';

export function fuseOperands({ blocks }: Procedure): void {
  for (const block of blocks) {
    const parts = new Map<Instruction, Instruction>();
    for (const user of [...block.instructions, block.exit]) {
      const part = choosePart(user, block);
      if (part === null) continue;
      part.isFused = true;
      parts.set(user, part);
    }
    if (parts.size === 0) continue;
    const whole = [...block.instructions.filter(({ isFused }) => !isFused), block.exit];
    block.instructions = whole.flatMap((user) =>
      parts.has(user) ? [parts.get(user)!, user] : user,
    );
    block.instructions.pop();
  }
}

function choosePart(user: Instruction, block: Block): Instruction | null {
  const { op, a, b } = user;
  if (a === null || b === null) return null;
  const isOwn = (value: Instruction): boolean => value.uses === 1 && value.block === block;
  // Outside a loop, setting a register to the constant would cost what fusing saves.
  const isTerm = (value: Instruction, other: Instruction): boolean =>
    isOwn(value) && isScaling(value) && (other.op !== 'constant' || block.loop !== null);

  if (op === 'add' || op === 'multiply') {
    const swaps =
      op === 'add' && (isTerm(a, b) || isTerm(b, a)) ? !isTerm(b, a) : a.op === 'constant';
    if (swaps) [user.a, user.b] = [b, a];
  }
  if (op === 'add' || op === 'subtract') return isTerm(user.b!, user.a!) ? user.b : null;
  if (op === 'checkIndex') return b.op === 'length' && b.a === user.c && isOwn(b) ? b : null;
  return isEquality(user.condition) && a.op === 'and' && isConstant(b, 0) && isOwn(a) ? a : null;
}

function isScaling({ op }: Instruction): boolean {
  return op === 'multiply' || op === 'shiftRight' || op === 'shiftRightUnsigned';
}
