// The target-neutral IR: SSA form, with block parameters in place of phi functions.
// One class serves every operation, so that each pass sees objects of a single shape.

import type { Condition } from './condition.js';
import { NO_EFFECTS, type Effects } from './effects.js';

export const INT_MIN = -0x80000000;
export const INT_MAX = 0x7fffffff;

/** Operands are `a` to `d`, and `?` stands for the instruction's condition. */
export type Op =
  | 'constant' // immediate. It is in no block; false and null are 0
  | 'param' // the block's parameter number immediate
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide' // b is not 0
  | 'remainder' // b is not 0
  | 'and'
  | 'shiftRight' // a >> immediate
  | 'shiftRightUnsigned' // a >>> immediate
  | 'multiplyHigh' // (a * unsigned constant b) >> immediate, in 64 bits
  | 'compare' // a ? b
  | 'select' // c if a ? b, or else d
  | 'length' // of array a, and 0 for null
  | 'loadField' // at offset immediate in a, and 0 for null
  | 'storeField' // c at offset immediate in a
  | 'loadElement' // a[b]
  | 'storeElement' // a[b] = c
  | 'loadSlot' // the frame's slot number immediate
  | 'storeSlot' // c in the frame's slot number immediate
  | 'newStruct' // of immediate bytes
  | 'newArray' // of length args[0], which is not negative. args[1] is the line
  | 'call' // callee(args), or a(args) without a callee
  | 'check' // stops with FAULTS[immediate] unless a ? b
  | 'checkIndex' // stops unless 0 <= a < b, where b is the length of c. That catches null too
  | 'jump' // to the block's `next`, passing args
  | 'branch' // to the block's `next` if a ? b, or else to its `otherwise`
  | 'return' // a, if there is one
  // The rest come only from the run-time support or from a back end, and no optimisation meets them.
  | 'tailCall' // returns by way of callee(args), which all go in registers
  | 'copy' // a, in a location of its own
  | 'advance' // pointer a plus int b, which has no sign
  | 'symbolAddress' // of callee
  | 'slotAddress' // of the frame's slot number immediate
  | 'heapAddress' // of this thread's heap pointers
  | 'probeStack'; // touches the pages that a call of C may need

export const FAULTS = ['null', 'zero', 'negative'] as const;
export type Fault = (typeof FAULTS)[number];

export interface Callee {
  readonly symbol: string;
  readonly effects: Effects;
  /** Each parameter's size in C, in bytes. It may be left out if registers hold them all. */
  readonly paramSizes?: readonly number[];
  /** In the C library. */
  readonly isExternal?: boolean;
  /** For a variadic function, how many arguments come before the `...`. */
  readonly fixedArguments?: number | undefined;
}

export type Linkage = 'global' | 'weak' | 'local';

/** Cut from a list of objects: V8 gives `[]` a shape of its own, which would slow every loop. */
const NO_ARGS = [{}].slice(1) as Instruction[];

/** An operation, and the value that it gives. */
export class Instruction {
  readonly id: number;
  op: Op;
  a: Instruction | null;
  b: Instruction | null;
  c: Instruction | null = null;
  d: Instruction | null = null;
  args = NO_ARGS;
  immediate = 0;
  condition: Condition = 0;
  callee: Callee | null = null;
  /** The region that a load or a store touches. */
  region: Effects = NO_EFFECTS;
  /** Whether the value given, or stored, is a reference. All others have 32 bits. */
  isReference = false;
  /** Proved: a load's base is not null, or the operands of arithmetic are not negative. */
  isPlain = false;
  line = 0;
  block: Block | null = null;

  /** Bounds on the value. A reference counts as 0 when null, and otherwise as positive. */
  low = INT_MIN;
  high = INT_MAX;
  /** An equal value that took this one's place. */
  replacement: Instruction | null = null;
  uses = 0;
  /** Done as part of the next instruction, its only user, and so needs no register. */
  isFused = false;
  position = 0;
  /** A register or a frame slot, as registers/locations.ts numbers them. */
  location = -1;

  constructor(id: number, op: Op, a: Instruction | null, b: Instruction | null) {
    this.id = id;
    this.op = op;
    this.a = a;
    this.b = b;
  }

  markReference(isReference: boolean): this {
    this.isReference = isReference;
    if (isReference) this.low = 0;
    return this;
  }
}

/** A loop's blocks are consecutive. The first is entered by a jump from `preheader` alone. */
export interface Loop {
  readonly preheader: Block;
  readonly header: Block;
  readonly parent: Loop | null;
  readonly depth: number;
  effects: Effects;
}

/** Only a jump passes arguments, so a branch never leads to a block with parameters. */
export class Block {
  index = -1;
  params: Instruction[] = [];
  instructions: Instruction[] = [];
  exit!: Instruction;
  next: Block | null = null;
  otherwise: Block | null = null;
  /** In block order, so a loop's back edge comes last. */
  predecessors: Block[] = [];
  loop: Loop | null = null;
  /** Expected hardly ever to run. */
  isSeldom = false;

  get isHeader(): boolean {
    return this.loop !== null && this.loop.header === this;
  }
}

export class Procedure {
  readonly symbol: string;
  readonly line: number;
  readonly linkage: Linkage;
  /** Every edge leads forward, except to a loop's header. The first block takes the arguments. */
  blocks: Block[] = [];
  valueCount = 0;
  /** How many slots `loadSlot` and `storeSlot` use. */
  slotCount = 0;
  private readonly constants = new Map<number, Instruction>();

  constructor(symbol: string, line: number, linkage: Linkage = 'global') {
    this.linkage = linkage;
    this.symbol = symbol;
    this.line = line;
  }

  create(op: Op, a: Instruction | null, b: Instruction | null): Instruction {
    return new Instruction(this.valueCount++, op, a, b);
  }

  /** A like instruction, for another block. */
  copy(original: Instruction, block: Block): Instruction {
    const copy = this.create(original.op, null, null);
    return Object.assign(copy, { ...original, id: copy.id, block });
  }

  constant(value: number): Instruction {
    let constant = this.constants.get(value);
    if (constant === undefined) {
      constant = this.create('constant', null, null);
      constant.immediate = constant.low = constant.high = value;
      this.constants.set(value, constant);
    }
    return constant;
  }

  /** After edges have changed: drops unreachable blocks, and renews indexes and predecessors. */
  relink(): void {
    for (const block of this.blocks) block.predecessors = [];
    const reached: Block[] = [];
    for (const block of this.blocks) {
      if (reached.length > 0 && block.predecessors.length === 0) continue;
      block.index = reached.push(block) - 1;
      block.next?.predecessors.push(block);
      block.otherwise?.predecessors.push(block);
    }
    this.blocks = reached;
  }
}

/** Whether the instruction must run even if nothing uses its value. */
export function hasSideEffect({ op }: Instruction): boolean {
  switch (op) {
    case 'checkIndex':
    case 'check':
    case 'call':
    case 'storeElement':
    case 'storeField':
    case 'storeSlot':
    case 'newStruct':
    case 'newArray':
    case 'probeStack':
      return true;
    default:
      return false;
  }
}

/** Whether it is quick, touches no memory and cannot fail, so that it may run when not needed. */
export function isArithmetic({ op }: Instruction): boolean {
  switch (op) {
    case 'add':
    case 'subtract':
    case 'multiply':
    case 'and':
    case 'shiftRight':
    case 'shiftRightUnsigned':
    case 'multiplyHigh':
    case 'compare':
    case 'select':
      return true;
    default:
      return false;
  }
}

/** Whether a value that a loop uses is a constant, or was made before the loop. */
export function isOutside({ block }: Instruction, { header }: Loop): boolean {
  return block === null || block.index < header.index;
}

export function isCall({ op }: Instruction): boolean {
  return op === 'call' || op === 'newArray';
}

export function isConstant(value: Instruction, immediate: number): boolean {
  return value.op === 'constant' && value.immediate === immediate;
}
