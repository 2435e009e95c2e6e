// A small notation for writing a procedure straight into the IR.

import { Builder } from '../ir/builder.js';
import { RELATIONS, type Relation } from '../ir/condition.js';
import { ALL_EFFECTS } from '../ir/effects.js';
import { Block, type Callee, type Instruction, type Op, type Procedure } from '../ir/ir.js';
import { SLOT_SIZE } from '../ir/sizes.js';

export type Kind = 'int' | 'pointer';
/** A number stands for a constant. */
export type Value = Instruction | number;

/** How many arguments come before the `...`. */
const VARIADIC: Readonly<Record<string, number>> = { printf: 1, fprintf: 2 };
const POINTER_RESULTS = ['malloc', 'calloc'];

function own(symbol: string): Callee {
  return { symbol, effects: ALL_EFFECTS };
}

function inLibrary(symbol: string): Callee {
  return { ...own(symbol), isExternal: true, fixedArguments: VARIADIC[symbol] };
}

export class Routine {
  private readonly builder: Builder;

  constructor(procedure: Procedure) {
    this.builder = new Builder(procedure);
  }

  /** Adds a parameter to the routine, or to the loop that has just begun. */
  param(kind: Kind): Instruction {
    return this.builder.addParam(this.builder.current!, kind === 'pointer');
  }

  /** Arithmetic on ints. */
  compute(op: 'add' | 'subtract' | 'multiply' | 'and', a: Value, b: Value): Instruction {
    return this.add(op, a, b);
  }

  /** The pointer moved on by an int without sign. From 0, that makes a `size_t`. */
  advance(pointer: Value, bytes: Value): Instruction {
    return this.add('advance', pointer, bytes).markReference(true);
  }

  load(kind: Kind, base: Instruction, offset = 0): Instruction {
    const load = this.add('loadField', base).markReference(kind === 'pointer');
    load.immediate = offset;
    load.isPlain = true;
    return load;
  }

  store(kind: Kind, base: Instruction, offset: number, value: Value): void {
    const store = this.add('storeField', base).markReference(kind === 'pointer');
    store.immediate = offset;
    store.c = this.value(value);
  }

  addressOf(symbol: string): Instruction {
    return this.address(own(symbol));
  }

  /** The pointer that a variable of the C library holds. */
  libraryVariable(symbol: string): Instruction {
    return this.load('pointer', this.address(inLibrary(symbol)));
  }

  heap(): Instruction {
    return this.add('heapAddress').markReference(true);
  }

  /** The address of so many fresh bytes in the frame. */
  local(size: number): Instruction {
    const { procedure } = this.builder;
    const address = this.add('slotAddress').markReference(true);
    address.immediate = procedure.slotCount;
    procedure.slotCount += Math.ceil(size / SLOT_SIZE);
    return address;
  }

  /** Overflows the stack here, if C would, so that the C library is never stopped half way. */
  probeStack(): void {
    this.add('probeStack');
  }

  /** Calls a routine by its symbol or its address. */
  call(target: string | Instruction, args: Value[], result: Kind = 'int'): Instruction {
    const isDirect = typeof target === 'string';
    const call = this.add('call', isDirect ? null : target).markReference(result === 'pointer');
    call.callee = isDirect ? own(target) : null;
    call.args = this.values(args);
    return call;
  }

  callC(symbol: string, ...args: Value[]): Instruction {
    const call = this.call(symbol, args, POINTER_RESULTS.includes(symbol) ? 'pointer' : 'int');
    call.callee = inLibrary(symbol);
    return call;
  }

  /** A branch that returns is taken for the rare one. */
  when(a: Value, relation: Relation, b: Value, then: () => unknown): void {
    const { builder } = this;
    const [yes, no] = [new Block(), new Block()];
    builder.branch(RELATIONS[relation], this.value(a), this.value(b), yes, no);
    builder.start(yes);
    then();
    // A loop's way out is known to be rare, and a mark would say that the loop hardly runs.
    yes.isSeldom = builder.current === null && builder.loop === null;
    builder.jump(no);
    builder.start(no);
  }

  /** Repeats until a `return`. `round` takes its values with `param`, and gives the next ones. */
  loop(first: Value[], round: () => Value[]): void {
    const { builder } = this;
    const header = new Block();
    builder.enterLoop(header, this.values(first));
    const next = this.values(round());
    builder.jump(header).args = next;
    builder.leaveLoop();
  }

  return(result?: Value): void {
    this.builder.return(result === undefined ? null : this.value(result));
  }

  /** Returns what another routine gives, without staying on the stack meanwhile. */
  tailCall(symbol: string, ...args: Value[]): void {
    this.builder.tailCall(own(symbol), this.values(args));
  }

  tailCallC(symbol: string, ...args: Value[]): void {
    this.builder.tailCall(inLibrary(symbol), this.values(args));
  }

  private address(target: Callee): Instruction {
    const address = this.add('symbolAddress').markReference(true);
    address.callee = target;
    return address;
  }

  private add(op: Op, a: Value | null = null, b: Value | null = null): Instruction {
    return this.builder.add(op, a === null ? a : this.value(a), b === null ? b : this.value(b));
  }

  private value(value: Value): Instruction {
    return typeof value === 'number' ? this.builder.constant(value) : value;
  }

  private values(values: Value[]): Instruction[] {
    return values.map((value) => this.value(value));
  }
}
