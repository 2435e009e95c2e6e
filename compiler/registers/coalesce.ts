// Afterwards a block parameter and its arguments share one lifetime wherever they do not overlap,
// so that most jumps move nothing.

import type { Procedure } from '../ir/ir.js';
import type { Lifetime, Lifetimes } from './lifetimes.js';
import { NOWHERE } from './locations.js';

export function coalesce({ blocks }: Procedure, lifetimes: Lifetimes): void {
  for (const { params, predecessors, isHeader } of blocks) {
    if (params.length === 0) continue;
    // A loop's back edge runs more often than its entry, so it chooses first.
    for (const { exit } of isHeader ? predecessors.toReversed() : predecessors) {
      for (const param of params) {
        const source = lifetimes.of(exit.args[param.immediate]!);
        if (source !== null) merge(source.leader, lifetimes.of(param)!.leader);
      }
    }
  }
}

function merge(one: Lifetime, other: Lifetime): void {
  if (one === other) return;
  // The smaller joins the larger, which also keeps chains of `mergedInto` short.
  if (one.ranges.length < other.ranges.length) return merge(other, one);
  const { ranges } = one;
  const added = other.ranges;
  for (let i = 0; i < added.length; i += 2) {
    const at = firstEndingAfter(ranges, added[i]!);
    if (at < ranges.length && ranges[at]! < added[i + 1]!) return;
  }
  for (let i = 0; i < added.length; i += 2) {
    let at = ranges.length;
    ranges.push(0, 0);
    for (; at > 0 && ranges[at - 2]! > added[i]!; at -= 2) {
      ranges[at] = ranges[at - 2]!;
      ranges[at + 1] = ranges[at - 1]!;
    }
    ranges[at] = added[i]!;
    ranges[at + 1] = added[i + 1]!;
  }
  other.mergedInto = one;
  one.weight += other.weight;
  one.partner ??= other.partner;
  if (one.preferred === NOWHERE) one.preferred = other.preferred;
}

function firstEndingAfter(ranges: readonly number[], position: number): number {
  let low = 0;
  for (let high = ranges.length >> 1; low < high;) {
    const middle = (low + high) >> 1;
    if (ranges[2 * middle + 1]! > position) high = middle;
    else low = middle + 1;
  }
  return 2 * low;
}
