import type { Driver } from './driver.js';
import type { Feed } from './feed.js';
import type { Pending } from './marks.js';
import type { Checkpoint, Repair } from './types.js';

interface Cell {
  readonly value: unknown;
  readonly below: Cell | undefined;
}

/** Saves and restores a parser. Checkpoints share the values they have in common. */
export class History {
  private readonly driver: Driver;
  private readonly feed: Feed;
  private readonly snapshots = new WeakMap<Checkpoint, Snapshot>();
  /** The builder's values as a linked list, right for those below its floor. */
  private readonly cells: Cell[] = [];

  constructor(driver: Driver, feed: Feed) {
    this.driver = driver;
    this.feed = feed;
  }

  save(): Checkpoint {
    const { driver, cells } = this;
    const { builder, registers } = driver;
    const { top } = builder;
    cells.length = Math.min(builder.floor, cells.length);
    while (cells.length < top)
      cells.push({ value: builder.values[cells.length], below: cells.at(-1) });
    builder.floor = top;
    const checkpoint = { offset: this.feed.decoder.offset };
    this.snapshots.set(checkpoint, {
      feed: this.feed.copy(),
      state: registers.state,
      stack: registers.stack.slice(0, registers.sp),
      starts: builder.starts.slice(0, registers.sp),
      heights: builder.heights.slice(0, registers.sp),
      top,
      values: cells.at(-1),
      latest: builder.latest,
      lastEnd: driver.lastEnd,
      pending: driver.hasMarks ? driver.marks.pending : undefined,
      trailing: driver.hasMarks ? driver.marks.trailing : undefined,
    });
    return checkpoint;
  }

  restore(checkpoint: Checkpoint): void {
    const saved = this.snapshots.get(checkpoint);
    if (saved === undefined) throw new TypeError('That is not a checkpoint of this parser');
    const { driver } = this;
    const { builder, registers } = driver;
    this.feed.copyFrom(saved.feed);
    registers.state = saved.state;
    registers.sp = saved.stack.length;
    registers.stack.set(saved.stack);
    builder.heights.set(saved.heights);
    saved.starts.forEach((start, slot) => (builder.starts[slot] = start));
    builder.latest = saved.latest;
    driver.lastEnd = saved.lastEnd;
    driver.lookahead.forgetFrom(0);
    if (driver.hasMarks) {
      driver.marks.pending = saved.pending;
      driver.marks.trailing = saved.trailing;
    }
    this.restoreValues(saved);
  }

  private restoreValues({ top, values }: Snapshot): void {
    const { cells } = this;
    const { builder } = this.driver;
    const differing: Cell[] = [];
    let shared = top;
    for (let cell = values; cell !== undefined; cell = cell.below, shared--) {
      if (shared <= builder.floor && cells[shared - 1] === cell) break;
      differing.push(cell);
    }
    cells.length = builder.values.length = shared;
    for (const cell of differing.reverse()) {
      cells.push(cell);
      builder.values.push(cell.value);
    }
    builder.top = builder.floor = top;
  }
}

interface Snapshot {
  readonly feed: Feed;
  readonly state: number;
  readonly stack: Int32Array;
  readonly starts: readonly number[];
  readonly heights: Int32Array;
  readonly top: number;
  readonly values: Cell | undefined;
  readonly latest: unknown;
  readonly lastEnd: number;
  readonly pending: Pending | undefined;
  readonly trailing: Repair | undefined;
}
