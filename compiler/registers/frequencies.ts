import type { Block } from '../ir/ir.js';

const ROUNDS = 8;
const SELDOM = 1 / 64;
const MAX_FREQUENCY = 1e9;

/** Whether control goes from inside a loop to a block that will not repeat it. */
function leavesLoop(from: Block, to: Block): boolean {
  if (from.loop === null) return false;
  return to.loop === null || to.loop.depth < from.loop.depth || to.exit.op === 'return';
}

/** A guess at how often each block runs in one call, by index. */
export function estimateFrequencies(blocks: readonly Block[]): number[] {
  const frequencies = new Array<number>(blocks.length).fill(0);
  frequencies[0] = 1;
  for (const block of blocks) {
    const { index, next, otherwise } = block;
    if (block.isHeader && !next?.isSeldom)
      frequencies[index] = Math.min(frequencies[index]! * ROUNDS, MAX_FREQUENCY);
    const frequency = frequencies[index]!;
    if (otherwise !== null) {
      let share = 1 / 2;
      if (otherwise.isSeldom) share = 1 - SELDOM;
      else if (next!.isSeldom) share = SELDOM;
      else if (leavesLoop(block, otherwise)) share = 1 - 1 / ROUNDS;
      else if (leavesLoop(block, next!)) share = 1 / ROUNDS;
      frequencies[next!.index]! += frequency * share;
      frequencies[otherwise.index]! += frequency * (1 - share);
    } else if (next !== null && next.index > index) {
      frequencies[next.index]! += frequency;
    }
  }
  return frequencies;
}
