import type { Block } from '../ir/ir.js';

/**
 * Each block's immediate dominator, by index (Cooper, Harvey and Kennedy). Loops have one entry,
 * so back edges change nothing and one round is enough.
 */
export function immediateDominators(blocks: readonly Block[]): number[] {
  const dominators = [-1];
  for (let index = 1; index < blocks.length; index++) {
    const { predecessors } = blocks[index]!;
    let common = -1;
    // Last first: the arms of a long else-if chain then meet after a step each.
    for (let i = predecessors.length - 1; i >= 0; i--) {
      let other = predecessors[i]!.index;
      if (other >= index) continue;
      if (common < 0) common = other;
      while (common !== other) {
        if (common > other) common = dominators[common]!;
        else other = dominators[other]!;
      }
    }
    dominators.push(common);
  }
  return dominators;
}
