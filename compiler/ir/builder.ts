// Appends instructions and blocks to a procedure, keeping the order that ir.ts asks for.

import type { Condition } from './condition.js';
import { NO_EFFECTS, type Effects } from './effects.js';
import { Block, FAULTS } from './ir.js';
import type { Callee, Fault, Instruction, Loop, Op, Procedure } from './ir.js';

export class Builder {
  readonly procedure: Procedure;
  /** The block being filled, or null where control cannot reach. */
  current: Block | null = new Block();
  loop: Loop | null = null;
  line: number;

  constructor(procedure: Procedure) {
    this.procedure = procedure;
    this.line = procedure.line;
    this.place(this.current!);
  }

  constant(value: number): Instruction {
    return this.procedure.constant(value);
  }

  add(op: Op, a: Instruction | null, b: Instruction | null): Instruction {
    const instruction = this.create(op, a, b);
    this.current?.instructions.push(instruction);
    return instruction;
  }

  addParam(block: Block, isReference: boolean): Instruction {
    const param = this.procedure.create('param', null, null).markReference(isReference);
    param.block = block;
    param.immediate = block.params.push(param) - 1;
    return param;
  }

  /** Stops the program unless `value` stands in the given relation to zero. */
  check(value: Instruction, condition: Condition, fault: Fault): void {
    const check = this.add('check', value, this.constant(0));
    check.condition = condition;
    check.immediate = FAULTS.indexOf(fault);
  }

  noteEffects(effects: Effects): void {
    if (this.loop !== null) this.loop.effects |= effects;
  }

  /** Goes on in `block`, if anything leads there. */
  start(block: Block): void {
    this.current = block.predecessors.length > 0 ? block : null;
    if (this.current !== null) this.place(block);
  }

  /** Returns the jump, for the caller to give it arguments. */
  jump(target: Block): Instruction {
    return this.finish(this.create('jump', null, null), target, null);
  }

  branch(condition: Condition, a: Instruction, b: Instruction, yes: Block, no: Block): void {
    this.finish(this.create('branch', a, b), yes, no).condition = condition;
  }

  return(value: Instruction | null): void {
    this.finish(this.create('return', value, null), null, null);
  }

  tailCall(callee: Callee, args: Instruction[]): void {
    const call = this.finish(this.create('tailCall', null, null), null, null);
    call.callee = callee;
    call.args = args;
  }

  /** Jumps to a new loop's header, and goes on there. */
  enterLoop(header: Block, args: Instruction[]): void {
    const parent = this.loop;
    const depth = parent === null ? 1 : parent.depth + 1;
    this.loop = { preheader: this.current!, header, parent, depth, effects: NO_EFFECTS };
    this.jump(header).args = args;
    this.start(header);
  }

  leaveLoop(): void {
    const { effects, parent } = this.loop!;
    this.loop = parent;
    this.noteEffects(effects);
  }

  private place(block: Block): void {
    block.index = this.procedure.blocks.push(block) - 1;
    block.loop = this.loop;
  }

  private create(op: Op, a: Instruction | null, b: Instruction | null): Instruction {
    const instruction = this.procedure.create(op, a, b);
    instruction.line = this.line;
    instruction.block = this.current;
    return instruction;
  }

  private finish(exit: Instruction, next: Block | null, otherwise: Block | null): Instruction {
    const block = this.current;
    if (block !== null) {
      block.exit = exit;
      block.next = next;
      block.otherwise = otherwise;
      next?.predecessors.push(block);
      otherwise?.predecessors.push(block);
      this.current = null;
    }
    return exit;
  }
}
