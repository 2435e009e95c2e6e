// A small notation for writing a procedure straight into the IR.

import { Builder } from '../ir/builder.js';
import { EQUAL, GREATER, LESS, negated } from '../ir/condition.js';
import { ALL_EFFECTS } from '../ir/effects.js';
import { Block, type Callee, type Instruction, type Op, type Procedure } from '../ir/ir.js';

export type Kind = 'int' | 'pointer';
/** A number stands for a constant. */
export type Value = Instruction | number;

const CONDITIONS = {
  '==': EQUAL,
  '<': LESS,
  '>': GREATER,
  '!=': negated(EQUAL),
  '>=': negated(LESS),
  '<=': negated(GREATER),
};
type Relation = keyof typeof CONDITIONS;

/** How many arguments come before the `...`. */
const VARIADIC: Readonly<Record<string, number>> = { printf: 1, fprintf: 2 };
const POINTER_RESULTS = ['malloc', 'calloc'];
const SLOT_SIZE = 8;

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
    return this.address({ symbol, effects: ALL_EFFECTS });
  }

  /** The pointer that a variable of the C library holds. */
  libraryVariable(symbol: string): Instruction {
    return this.load('pointer', this.address({ symbol, effects: ALL_EFFECTS, isExternal: true }));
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
    call.callee = isDirect ? { symbol: target, effects: ALL_EFFECTS } : null;
    call.args = args.map((arg) => this.value(arg));
    return call;
  }

  callC(symbol: string, ...args: Value[]): Instruction {
    const call = this.call(symbol, args, POINTER_RESULTS.includes(symbol) ? 'pointer' : 'int');
    call.callee = { ...call.callee!, isExternal: true, fixedArguments: VARIADIC[symbol] };
    return call;
  }

  when(a: Value, relation: Relation, b: Value, then: () => unknown): void {
    const { builder } = this;
    const [yes, no] = [new Block(), new Block()];
    builder.branch(CONDITIONS[relation], this.value(a), this.value(b), yes, no);
    builder.start(yes);
    then();
    builder.jump(no);
    builder.start(no);
  }

  /** Repeats until a `return`. `round` takes its values with `param`, and gives the next ones. */
  loop(first: Value[], round: () => Value[]): void {
    const { builder } = this;
    const header = new Block();
    builder.enterLoop(
      header,
      first.map((each) => this.value(each)),
    );
    const next = round().map((each) => this.value(each));
    builder.jump(header).args = next;
    builder.leaveLoop();
  }

  return(result?: Value): void {
    this.builder.return(result === undefined ? null : this.value(result));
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
}
