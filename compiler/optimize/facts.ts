// What is known at one point of a walk down the dominator tree: the bounds of values, how pairs of
// them compare, and which computations are at hand. Leaving a subtree forgets what it learnt.

import { ALWAYS, EQUAL, GREATER, LESS, NOT_EQUAL, mirrored } from '../ir/condition.js';
import type { Condition } from '../ir/condition.js';
import type { Effects } from '../ir/effects.js';
import type { Instruction, Op } from '../ir/ir.js';

/** `op` on `a`, `b` and `detail` gives `value`. For 'branch', `a` and `b` compare as `extra` says. */
interface Entry {
  readonly op: Op;
  readonly a: Instruction;
  readonly b: Instruction | null;
  readonly detail: number;
  readonly value: Instruction;
  /** For a value, the time when it was recorded. */
  readonly extra: number;
  readonly bucket: number;
  readonly shadowed: Entry | null;
}

interface Bounds {
  readonly value: Instruction;
  readonly low: number;
  readonly high: number;
}

export interface Mark {
  readonly entries: number;
  readonly bounds: number;
}

export class Facts {
  private readonly buckets: (Entry | null)[];
  private readonly entries: Entry[] = [];
  private readonly earlierBounds: Bounds[] = [];
  /**
   * When the walk last passed a write to each region. The walk passes every forward path to a block
   * before the block, so a load recorded since then is still good.
   */
  private readonly writtenAt = new Array<number>(32).fill(0);
  private time = 0;

  constructor(valueCount: number) {
    this.buckets = new Array<Entry | null>(1 << (32 - Math.clz32(valueCount))).fill(null);
  }

  mark(): Mark {
    return { entries: this.entries.length, bounds: this.earlierBounds.length };
  }

  forgetSince(mark: Mark): void {
    while (this.entries.length > mark.entries) {
      const { bucket, shadowed } = this.entries.pop()!;
      this.buckets[bucket] = shadowed;
    }
    while (this.earlierBounds.length > mark.bounds) {
      const { value, low, high } = this.earlierBounds.pop()!;
      value.low = low;
      value.high = high;
    }
  }

  /** An earlier value that `instruction`, done as `op` on these operands, would only repeat. */
  find(
    op: Op,
    a: Instruction,
    b: Instruction | null,
    detail: number,
    region: Effects,
  ): Instruction | null {
    const entry = this.lookUp(op, a, b, detail);
    if (entry === null) return null;
    return region !== 0 && entry.extra < this.writtenAt[Math.clz32(region)]! ? null : entry.value;
  }

  record(op: Op, a: Instruction, b: Instruction | null, detail: number, value: Instruction): void {
    this.insert(op, a, b, detail, value, this.time);
  }

  noteWrites(effects: Effects): void {
    this.time++;
    for (let rest = effects; rest !== 0;) {
      const region = Math.clz32(rest);
      this.writtenAt[region] = this.time;
      rest ^= 1 << (31 - region);
    }
  }

  /** The orderings of `a` against `b` that are still possible. */
  relation(a: Instruction, b: Instruction): Condition {
    if (a === b) return EQUAL;
    if (a.id > b.id) return mirrored(this.relation(b, a));
    let possible = this.lookUp('branch', a, b, 0)?.extra ?? ALWAYS;
    if (a.low >= b.high) possible &= ~LESS;
    if (a.high <= b.low) possible &= ~GREATER;
    if (a.low > b.high || a.high < b.low) possible &= ~EQUAL;
    return possible;
  }

  assume(a: Instruction, condition: Condition, b: Instruction): void {
    if (a.id > b.id) return this.assume(b, mirrored(condition), a);
    const possible = this.relation(a, b) & condition;
    const gap = possible & EQUAL ? 0 : 1;
    if (!(possible & GREATER)) this.assumeOrder(a, b, gap);
    if (!(possible & LESS)) this.assumeOrder(b, a, gap);
    const boundsTellAll = possible !== NOT_EQUAL && (a.op === 'constant' || b.op === 'constant');
    if (!boundsTellAll) this.insert('branch', a, b, 0, a, possible);
  }

  narrow(value: Instruction, low: number, high: number): void {
    low = Math.max(low, value.low);
    high = Math.min(high, value.high);
    // An empty range means code that cannot run, where any bounds will do.
    if (low > high || (low === value.low && high === value.high)) return;
    this.earlierBounds.push({ value, low: value.low, high: value.high });
    value.low = low | 0;
    value.high = high | 0;
  }

  private assumeOrder(lesser: Instruction, greater: Instruction, gap: number): void {
    this.narrow(lesser, lesser.low, greater.high - gap);
    this.narrow(greater, lesser.low + gap, greater.high);
  }

  private bucketOf(a: Instruction, b: Instruction | null, detail: number): number {
    const hash = Math.imul(a.id, 0x9e3779b1) + Math.imul(b === null ? detail : b.id, 0x85ebca6b);
    return (hash ^ (hash >>> 15)) & (this.buckets.length - 1);
  }

  private lookUp(op: Op, a: Instruction, b: Instruction | null, detail: number): Entry | null {
    let entry = this.buckets[this.bucketOf(a, b, detail)] as Entry | null;
    while (entry !== null) {
      if (entry.a === a && entry.b === b && entry.op === op && entry.detail === detail) break;
      entry = entry.shadowed;
    }
    return entry;
  }

  private insert(
    op: Op,
    a: Instruction,
    b: Instruction | null,
    detail: number,
    value: Instruction,
    extra: number,
  ): void {
    const bucket = this.bucketOf(a, b, detail);
    const shadowed = this.buckets[bucket] as Entry | null;
    const entry = { op, a, b, detail, value, extra, bucket, shadowed };
    this.buckets[bucket] = entry;
    this.entries.push(entry);
  }
}
