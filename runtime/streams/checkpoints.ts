// Saves and restores a parser. Checkpoints share the values they have in common.

import type { ParserState } from '../parsing/state.js';
import type { Pending } from '../recovery/attach.js';
import { repairsOf } from '../recovery/index.js';
import { useLocations } from '../trees/locations.js';
import type { Checkpoint, Repair } from '../types.js';
import { copyReading } from './feeding.js';
import type { OutsideToken, OutsideTokens } from './outside-tokens.js';

interface Cell {
  readonly value: unknown;
  readonly below: Cell | undefined;
}

interface Snapshot {
  /** Of its arrays, only the copies below count. */
  readonly parser: ParserState;
  readonly stack: Int32Array;
  readonly starts: readonly number[];
  readonly heights: Int32Array;
  readonly values: Cell | undefined;
  readonly pending: Pending | undefined;
  readonly trailing: Repair | undefined;
  readonly outside: readonly OutsideToken[];
}

export class Checkpoints {
  private readonly parser: ParserState;
  private readonly snapshots = new WeakMap<Checkpoint, Snapshot>();
  /** The parser's values as a linked list, right for those below its floor. */
  private readonly cells: Cell[] = [];

  constructor(parser: ParserState) {
    this.parser = parser;
  }

  save(outside: OutsideTokens | undefined): Checkpoint {
    const { parser, cells } = this;
    const { top, sp } = parser;
    cells.length = Math.min(parser.floor, cells.length);
    while (cells.length < top)
      cells.push({ value: parser.values[cells.length], below: cells.at(-1) });
    parser.floor = top;
    const checkpoint = { offset: parser.input.end };
    this.snapshots.set(checkpoint, {
      parser: { ...parser, ...copyReading(parser) },
      stack: parser.stack.slice(0, sp),
      starts: parser.starts.slice(0, sp),
      heights: parser.heights.slice(0, sp),
      values: cells.at(-1),
      pending: repairsOf(parser)?.pending,
      trailing: repairsOf(parser)?.trailing,
      outside: outside?.queue.slice() ?? [],
    });
    return checkpoint;
  }

  restore(checkpoint: Checkpoint, outside: OutsideTokens | undefined): void {
    const saved = this.snapshots.get(checkpoint);
    if (saved === undefined) throw new TypeError('That is not a checkpoint of this parser');
    const { parser } = this;
    const { state, sp, lastEnd, latest, pushed, fork } = saved.parser;
    Object.assign(parser, copyReading(saved.parser), { state, sp, lastEnd, latest, pushed, fork });
    parser.recovering = parser.suspect = parser.loaded = undefined;
    parser.lowest = parser.runFrom = 0;
    parser.stack.set(saved.stack);
    parser.heights.set(saved.heights);
    saved.starts.forEach((start, slot) => (parser.starts[slot] = start));
    // An offset may now stand for another place.
    useLocations(parser);
    parser.past = undefined;
    const repairs = repairsOf(parser);
    if (repairs !== undefined) {
      repairs.pending = saved.pending;
      repairs.trailing = saved.trailing;
    }
    if (outside !== undefined) {
      outside.queue = saved.outside.slice();
      outside.dropped = pushed - saved.outside.length;
    }
    this.restoreValues(saved.parser.top, saved.values);
  }

  private restoreValues(top: number, values: Cell | undefined): void {
    const { parser, cells } = this;
    const differing: Cell[] = [];
    let shared = top;
    for (let cell = values; cell !== undefined; cell = cell.below, shared--) {
      if (shared <= parser.floor && cells[shared - 1] === cell) break;
      differing.push(cell);
    }
    cells.length = parser.values.length = shared;
    for (const cell of differing.reverse()) {
      cells.push(cell);
      parser.values.push(cell.value);
    }
    parser.top = parser.floor = top;
  }
}
