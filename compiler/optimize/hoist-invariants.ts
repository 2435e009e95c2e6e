// Afterwards what does not change in a loop is computed before it. Lengths and fields read as 0
// through null, so they can move ahead of their checks, and errors keep their order.

import { hasSideEffect, isArithmetic, isOutside } from '../ir/ir.js';
import type { Block, Instruction, Loop, Procedure } from '../ir/ir.js';

export function hoistInvariants({ blocks }: Procedure): void {
  for (const block of blocks) if (block.loop !== null) hoistFrom(block, block.loop);
}

function hoistFrom(block: Block, loop: Loop): void {
  const kept: Instruction[] = [];
  // A check may move only if it is the first thing that the loop can be seen to do.
  let isFirstEffect = loop.header === block;
  for (const instruction of block.instructions) {
    const { op } = instruction;
    const isLoad = op === 'length' || op === 'loadField';
    let outermost: Loop | null = null;
    if (isLoad || isArithmetic(instruction)) {
      for (
        let at: Loop | null = loop;
        at !== null && isInvariant(instruction, at);
        at = at.parent
      ) {
        outermost = at;
      }
    } else if (op === 'check' && isFirstEffect && isInvariant(instruction, loop)) {
      outermost = loop;
    }

    if (outermost === null) {
      kept.push(instruction);
      isFirstEffect &&= !hasSideEffect(instruction);
    } else {
      if (isLoad) instruction.isPlain = instruction.a!.low > 0;
      instruction.block = outermost.preheader;
      outermost.preheader.instructions.push(instruction);
    }
  }
  block.instructions = kept;
}

function isInvariant({ a, b, region }: Instruction, loop: Loop): boolean {
  if (loop.effects & region) return false;
  return (a === null || isOutside(a, loop)) && (b === null || isOutside(b, loop));
}
