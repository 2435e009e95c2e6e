// Turns the conditions under which tokens end into an automaton that reads on and gives a verdict.
// Afterwards no two checks act alike, and each can both pass and fail.

import { type Check, type CheckId, FAIL, PASS } from '../model/dfa.js';
import { ALWAYS, type Condition } from './conditions.js';
import { MAX_CHECKS } from './limits.js';
import { groupAlike } from './minimize.js';
import type { Walker } from './walker.js';

export function buildChecks(
  roots: readonly Condition[],
  walker: Walker,
): { checks: Check[]; checkOf: (root: Condition) => CheckId } {
  const found: Condition[] = [];
  const indexes = new Map<Condition, number>();
  const indexOf = (condition: Condition): number => {
    if (!indexes.has(condition)) indexes.set(condition, found.push(condition) - 1);
    if (found.length > MAX_CHECKS) throw walker.overflowAt(found);
    return indexes.get(condition)!;
  };
  [ALWAYS, ...roots].forEach(indexOf);
  const rows: Int32Array[] = [];
  for (const condition of found) {
    const row = new Int32Array(walker.alphabet.classCount);
    rows.push(row.map((_, id) => indexOf(walker.after(condition, id))));
  }

  const verdicts = found.map((condition) => walker.holdsAtEnd(condition));
  const partition = groupAlike(
    rows,
    verdicts.map((passes) => (passes ? 'pass' : '')),
  );
  const checkByBlock = new Map([
    [partition.blockOf(indexOf(ALWAYS)), PASS],
    [undefined, FAIL],
  ]);
  const kept: number[] = [];
  const checkByIndex = found.map((_, index) => {
    const block = partition.blockOf(index);
    if (!checkByBlock.has(block)) checkByBlock.set(block, kept.push(index) - 1);
    return checkByBlock.get(block)!;
  });
  return {
    checks: kept.map((index) => ({
      next: rows[index]!.map((target) => checkByIndex[target]!),
      atEnd: verdicts[index]!,
    })),
    checkOf: (root) => checkByIndex[indexOf(root)]!,
  };
}
