// The order in which to write blocks, once values have their locations.

import type { Block } from '../ir/ir.js';

export interface Layout {
  /** Without blocks that would only jump. A rare return, as from a loop, goes at the end. */
  readonly order: Block[];
  /** By a block's index, the block in `order` to which it amounts. */
  readonly destinations: Block[];
}

export function layOut(blocks: Block[]): Layout {
  const destinations = blocks.slice();
  for (let index = blocks.length - 1; index > 0; index--) {
    const block = blocks[index]!;
    if (onlyJumpsForward(block)) destinations[index] = destinations[block.next!.index]!;
  }
  const order: Block[] = [];
  const seldom: Block[] = [];
  for (const block of blocks) {
    if (destinations[block.index] !== block) continue;
    (block.next === null && (block.loop !== null || block.isSeldom) ? seldom : order).push(block);
  }
  return { order: order.concat(seldom), destinations };
}

function onlyJumpsForward({ index, instructions, exit, next }: Block): boolean {
  if (instructions.length > 0 || exit.op !== 'jump' || next!.index <= index) return false;
  return exit.args.every((arg, i) => arg.location === next!.params[i]!.location);
}
