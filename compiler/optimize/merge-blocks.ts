// Afterwards no block jumps to one that nothing else reaches, except to enter or leave a loop.

import type { Block, Procedure } from '../ir/ir.js';

export function mergeBlocks(procedure: Procedure): void {
  let changed = false;
  for (const block of procedure.blocks) {
    while (block.exit.op === 'jump' && canAbsorb(block, block.next)) {
      absorb(block, block.next);
      changed = true;
    }
  }
  if (changed) procedure.relink();
}

function canAbsorb(block: Block, next: Block | null): next is Block {
  if (next === null || next.loop !== block.loop || next.isHeader) return false;
  return next.predecessors.length === 1 && next.params.length === 0;
}

function absorb(block: Block, next: Block): void {
  for (const instruction of next.instructions) {
    instruction.block = block;
    block.instructions.push(instruction);
  }
  block.exit = next.exit;
  block.next = next.next;
  block.otherwise = next.otherwise;
  next.next = next.otherwise = null;
}
