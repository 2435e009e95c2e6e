// Afterwards every instruction and block parameter has an effect or a user, and `uses` is exact.
// The procedure's own parameters stay, since their places say how they are passed.

import { hasSideEffect, type Block, type Instruction, type Procedure } from '../ir/ir.js';

const isUsed = (value: Instruction): boolean => value.uses > 0;
const isNeeded = (value: Instruction): boolean => value.uses > 0 || hasSideEffect(value);

export function removeDeadCode({ blocks }: Procedure): void {
  const pending: Instruction[] = [];
  for (const { instructions, exit } of blocks) {
    for (const instruction of instructions)
      if (hasSideEffect(instruction)) pending.push(instruction);
    if (exit.op !== 'jump') pending.push(exit);
  }

  function use(value: Instruction | null): void {
    if (value !== null && value.uses++ === 0 && !hasSideEffect(value)) pending.push(value);
  }

  while (pending.length > 0) {
    const { op, a, b, c, args, block, immediate } = pending.pop()!;
    if (op === 'param') {
      for (const { exit } of block!.predecessors) use(exit.args[immediate]!);
    } else {
      use(a);
      use(b);
      use(c);
      for (const arg of args) use(arg);
    }
  }

  for (const block of blocks) {
    if (!block.instructions.every(isNeeded))
      block.instructions = block.instructions.filter(isNeeded);
    if (block.index > 0 && !block.params.every(isUsed)) removeDeadParams(block);
  }
}

function removeDeadParams(block: Block): void {
  const { params, predecessors } = block;
  let kept = 0;
  for (const param of params) {
    if (!isUsed(param)) continue;
    for (const { exit } of predecessors) exit.args[kept] = exit.args[param.immediate]!;
    param.immediate = kept;
    params[kept++] = param;
  }
  params.length = kept;
  for (const { exit } of predecessors) exit.args.length = kept;
}
