// Tracks each variable's current value, which gives SSA form directly: control flow is structured,
// so values meet only after an `if` and at the top of a loop (Brandis and Mössenböck).

import type { Variable } from '../front/symbols.js';
import type { Builder } from '../ir/builder.js';
import type { Block, Instruction } from '../ir/ir.js';

/** One way out of an `if`: its jump, and the new values of the variables that it changed. */
export interface Arm {
  readonly jump: Instruction;
  readonly changes: ReadonlyMap<number, Instruction> | null;
}

export class Variables {
  private readonly builder: Builder;
  /** Null before a declaration. Each inlined call has a stretch of its own, from `base`. */
  private readonly values: (Instruction | null)[] = [];
  private readonly isReference: boolean[] = [];
  private base = 0;
  /** Each assignment's variable and the value that it replaced, so that it can be undone. */
  private readonly assigned: number[] = [];
  private readonly replaced: (Instruction | null)[] = [];
  private readonly slots = new Map<Variable, number>();

  constructor(builder: Builder) {
    this.builder = builder;
  }

  /** Makes room for a function's variables. Returns what `leaveFunction` needs. */
  enterFunction(variableCount: number): number {
    const outer = this.base;
    this.base = this.values.length;
    for (let i = 0; i < variableCount; i++) {
      this.values.push(null);
      this.isReference.push(false);
    }
    return outer;
  }

  leaveFunction(outer: number): void {
    this.base = outer;
  }

  get(variable: Variable): Instruction {
    if (!variable.isInFrame) return this.values[this.base + variable.index]!;
    return this.accessSlot('loadSlot', variable);
  }

  getAll(variables: readonly Variable[]): Instruction[] {
    const values: Instruction[] = [];
    for (const variable of variables) values.push(this.get(variable));
    return values;
  }

  set(variable: Variable, value: Instruction): void {
    if (variable.isInFrame) {
      this.accessSlot('storeSlot', variable).c = value;
    } else {
      this.isReference[this.base + variable.index] = variable.type.isReference;
      this.assign(this.base + variable.index, value);
    }
  }

  mark(): number {
    return this.assigned.length;
  }

  /** Undoes assignments. Returns the values that variables older than the mark had come to. */
  rewind(mark: number): Map<number, Instruction> | null {
    if (this.assigned.length === mark) return null;
    const changes = new Map<number, Instruction>();
    while (this.assigned.length > mark) {
      const index = this.assigned.pop()!;
      const earlier = this.replaced.pop() as Instruction | null;
      if (earlier === null) changes.delete(index);
      else if (!changes.has(index)) changes.set(index, this.values[index]!);
      this.values[index] = earlier;
    }
    return changes;
  }

  /** Gives `join` a parameter for each variable that an arm changed. */
  merge(join: Block, arms: readonly Arm[]): void {
    const changed = new Set<number>();
    for (const { changes } of arms) {
      if (changes !== null) for (const index of changes.keys()) changed.add(index);
    }
    if (changed.size === 0) return;
    for (const arm of arms) arm.jump.args = [];
    for (const index of changed) {
      for (const { jump, changes } of arms)
        jump.args.push(changes?.get(index) ?? this.values[index]!);
      this.assign(index, this.builder.addParam(join, this.isReference[index]!));
    }
  }

  private assign(index: number, value: Instruction): void {
    this.assigned.push(index);
    this.replaced.push(this.values[index] as Instruction | null);
    this.values[index] = value;
  }

  private accessSlot(op: 'loadSlot' | 'storeSlot', variable: Variable): Instruction {
    if (!this.slots.has(variable)) this.slots.set(variable, this.builder.procedure.slotCount++);
    const access = this.builder.add(op, null, null).markReference(variable.type.isReference);
    access.immediate = this.slots.get(variable)!;
    return access;
  }
}
