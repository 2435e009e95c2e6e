// Numbers the instructions, and finds where each value is live.
// An instruction reads at its position, overwrites registers one later, and writes one after that.

import { isCall, type Block, type Instruction, type Loop, type Procedure } from '../ir/ir.js';
import { estimateFrequencies } from './frequencies.js';
import { NOWHERE, type RegisterSet } from './locations.js';

export const CLOBBER = 1;
const WRITE = 2;
const STEP = 3;

/** A value that spans more blocks counts as live in all of them, which keeps the work linear. */
const MAX_TRACED_BLOCKS = 200;

/** Where one value, or several that share a location, must be kept. */
export class Lifetime {
  readonly value: Instruction;
  /** Sorted pairs of positions: a first one, and the one after a last. */
  ranges: number[];
  /** About how many memory accesses it would cost to have no register. */
  weight: number;
  /** Uses outside the defining block: pairs of a block's index and the position after the use. */
  farUses: number[] | null = null;
  mergedInto: Lifetime | null = null;
  /** Sharing a register with this one, or having `preferred`, saves a move. */
  partner: Lifetime | null = null;
  preferred = NOWHERE;
  location = NOWHERE;

  constructor(value: Instruction, start: number, frequency: number) {
    this.value = value;
    this.ranges = [start, start + 1];
    this.weight = frequency;
  }

  get leader(): Lifetime {
    return this.mergedInto === null ? this : this.mergedInto.leader;
  }
}

export class Lifetimes {
  readonly all: Lifetime[] = [];
  readonly calls: Instruction[] = [];
  readonly divisions: Instruction[] = [];
  /** The summed frequency of the calls before each call, and lastly of all. */
  readonly callFrequencies = [0];
  /** After the last position. */
  end = 0;

  private readonly byId: (Lifetime | null)[];
  private readonly blocks: Block[];
  private readonly registers: RegisterSet;
  /** Each block's first position, and lastly `end`. */
  private readonly starts: number[] = [];
  private readonly lastBlocks = new Map<Loop, number>();
  private frequency = 0;

  constructor({ blocks, valueCount }: Procedure, registers: RegisterSet) {
    this.blocks = blocks;
    this.registers = registers;
    this.byId = new Array<Lifetime | null>(valueCount).fill(null);
    const frequencies = estimateFrequencies(blocks);
    for (const block of blocks) {
      this.frequency = frequencies[block.index]!;
      this.scanBlock(block);
    }
    this.starts.push(this.end);
    blocks[0]!.params.forEach((param, index) => this.prefer(param, registers.arguments[index]));
    if (registers.result !== NOWHERE) {
      for (const call of this.calls) this.prefer(call, registers.result);
      for (const { next, exit } of blocks) {
        if (next === null && exit.a !== null) this.prefer(exit.a, registers.result);
      }
    }

    const liveUntil = new Array<number>(blocks.length).fill(0);
    for (const lifetime of this.all) if (lifetime.farUses !== null) this.trace(lifetime, liveUntil);
  }

  /** Null for a value that needs no location. */
  of(value: Instruction): Lifetime | null {
    return this.byId[value.id] as Lifetime | null;
  }

  private scanBlock(block: Block): void {
    this.starts.push(this.end);
    for (let { loop } = block; loop !== null; loop = loop.parent) {
      this.lastBlocks.set(loop, block.index);
    }
    for (const param of block.params) this.define(param, this.end);
    this.end += STEP;
    for (const instruction of block.instructions) this.scan(instruction, block);
    this.scan(block.exit, block);
  }

  private scan(instruction: Instruction, block: Block): void {
    const { op, a, b, c, d, args } = instruction;
    instruction.position = this.end;
    if (a !== null) this.use(a, block, 1);
    if (b !== null) this.use(b, block, op === 'checkIndex' ? this.registers.lengthInMemoryCost : 1);
    // The array is needed only to report a failure.
    if (c !== null) this.use(c, block, op === 'checkIndex' ? 0 : 1);
    if (d !== null) this.use(d, block, 1);
    for (const arg of args) this.use(arg, block, 1);
    if (instruction.isFused) return;

    const lifetime = this.define(instruction, this.end + WRITE);
    if (op !== 'jump') {
      for (let i = 0; i < args.length; i++) this.prefer(args[i]!, this.registers.arguments[i]);
    }
    if (isCall(instruction)) {
      this.callFrequencies.push(this.callFrequencies[this.calls.length]! + this.frequency);
      this.calls.push(instruction);
    } else if (op === 'divide' || op === 'remainder') {
      this.divisions.push(instruction);
    } else if (lifetime !== null && a !== null) {
      const source = this.of(d ?? a);
      lifetime.partner = source;
      if (source !== null) source.partner ??= lifetime;
    }
    this.end += STEP;
  }

  private define(value: Instruction, start: number): Lifetime | null {
    if (value.uses === 0) return null;
    const lifetime = new Lifetime(value, start, this.frequency);
    this.byId[value.id] = lifetime;
    this.all.push(lifetime);
    return lifetime;
  }

  private use(value: Instruction, block: Block, weight: number): void {
    const lifetime = this.of(value);
    if (lifetime === null) return;
    lifetime.weight += this.frequency * weight;
    if (value.block === block) lifetime.ranges[1] = this.end + 1;
    else if (lifetime.farUses === null) lifetime.farUses = [block.index, this.end + 1];
    else lifetime.farUses.push(block.index, this.end + 1);
  }

  private prefer(value: Instruction, register = NOWHERE): void {
    const lifetime = this.of(value);
    if (lifetime?.preferred === NOWHERE) lifetime.preferred = register;
  }

  /** Follows every path back from the uses to the definition. `liveUntil` is left all zero. */
  private trace(lifetime: Lifetime, liveUntil: number[]): void {
    const { blocks, starts } = this;
    const { ranges } = lifetime;
    const uses = lifetime.farUses!;
    const first = lifetime.value.block!.index;
    let last = uses[uses.length - 2]!;
    for (
      let { loop } = blocks[last]!;
      loop !== null && loop.header.index > first;
      loop = loop.parent
    ) {
      last = this.lastBlocks.get(loop)!;
    }
    if (last - first > MAX_TRACED_BLOCKS) {
      const repeats = blocks[last]!.loop !== null && blocks[last]!.loop!.header.index > first;
      ranges[1] = repeats ? starts[last + 1]! : uses[uses.length - 1]!;
      return;
    }

    const pending: number[] = [];
    for (let i = 0; i < uses.length; i += 2) {
      if (liveUntil[uses[i]!] === 0) pending.push(uses[i]!);
      liveUntil[uses[i]!] = uses[i + 1]!;
    }
    while (pending.length > 0) {
      for (const { index } of blocks[pending.pop()!]!.predecessors) {
        if (index === first) continue;
        if (liveUntil[index] === 0) pending.push(index);
        liveUntil[index] = starts[index + 1]!;
      }
    }

    ranges[1] = starts[first + 1]!;
    for (let index = first + 1; index <= last; index++) {
      const until = liveUntil[index]!;
      if (until === 0) continue;
      if (ranges[ranges.length - 1] === starts[index]) ranges[ranges.length - 1] = until;
      else ranges.push(starts[index]!, until);
      liveUntil[index] = 0;
    }
  }
}
