// Walks a procedure whose values have their locations: its blocks, then the paths that checks take
// when they fail. A back end supplies the instructions.

import { negated, type Condition } from '../ir/condition.js';
import { FAULTS, type Block, type Instruction, type Procedure } from '../ir/ir.js';
import { FAIL } from '../support/symbols.js';
import { layOut, type Layout } from './layout.js';
import type { Writer } from './writer.js';

/** A loop's test is repeated at its bottom, which saves a jump a round, if it is no longer. */
const MAX_REPEATED_TEST = 10;

interface Detour {
  readonly label: string;
  readonly instruction: Instruction;
  /** Where to try again, after an allocation. */
  readonly retry: string;
}

function isRepeatedTest({ isHeader, instructions, exit }: Block): boolean {
  return isHeader && exit.op === 'branch' && instructions.length <= MAX_REPEATED_TEST;
}

function reporterOf({ op, immediate }: Instruction): string {
  return op === 'checkIndex' ? FAIL.index : FAIL[FAULTS[immediate]!];
}

export abstract class Emitter {
  protected readonly out: Writer;
  protected readonly procedure: Procedure;
  private readonly layout: Layout;
  private readonly labels: string[];
  private readonly detours: Detour[] = [];

  constructor(out: Writer, procedure: Procedure) {
    this.out = out;
    this.procedure = procedure;
    this.layout = layOut(procedure.blocks);
    this.labels = new Array<string>(procedure.blocks.length).fill('');
    for (const { index } of this.layout.order) this.labels[index] = out.newLabel();
  }

  protected abstract enter(params: readonly Instruction[]): void;
  /** For a `return` or a `tailCall`. */
  protected abstract leave(exit: Instruction): void;
  protected abstract emitInstruction(instruction: Instruction): void;
  /** Gives a block's parameters their values, as if all at once. */
  protected abstract pass(args: Instruction[], params: readonly Instruction[]): void;
  protected abstract jump(label: string): void;
  /** Jumps if the operands of `test` stand in this relation. */
  protected abstract jumpIf(test: Instruction, condition: Condition, label: string): void;
  protected abstract alignLoop(): void;
  /** Makes room for a `newStruct`. */
  protected abstract emitRefill(allocation: Instruction): void;
  /** Calls the routine that reports a failed `check` or `checkIndex`, and does not return. */
  protected abstract emitFailure(check: Instruction, routine: string): void;

  emit(): void {
    const { out } = this;
    const { line, blocks } = this.procedure;
    const { order, destinations } = this.layout;
    out.forgetLine();
    out.locate(line);
    this.enter(blocks[0]!.params);

    let loopTop: Block | undefined;
    for (let i = 0; i < order.length; i++) {
      const block = order[i]!;
      if (block.isHeader) loopTop = isRepeatedTest(block) ? destinations[block.next!.index] : block;
      if (block === loopTop) this.alignLoop();
      if (i > 0) out.label(this.labels[block.index]!);
      this.emitBlock(block, i + 1 < order.length ? order[i + 1]! : null);
    }
    for (const detour of this.detours) this.emitDetour(detour);
  }

  /** Where to go if a check fails. */
  protected failureOf(check: Instruction): string {
    return this.addDetour(check, '');
  }

  /** Where to go if there is no room for an allocation. Control then comes back to this point. */
  protected refillFor(allocation: Instruction): string {
    const retry = this.out.newLabel();
    this.out.label(retry);
    return this.addDetour(allocation, retry);
  }

  private emitBlock(block: Block, following: Block | null): void {
    const { out } = this;
    for (const instruction of block.instructions) {
      if (instruction.isFused) continue;
      out.locate(instruction.line);
      if (instruction.op !== 'check') this.emitInstruction(instruction);
      else this.jumpIf(instruction, negated(instruction.condition), this.failureOf(instruction));
    }

    const { exit, next } = block;
    if (next === null) {
      out.locate(exit.line);
      this.leave(exit);
    } else if (exit.op === 'branch') {
      this.emitBranch(block, following);
    } else {
      if (exit.args.length > 0) this.pass(exit.args, next.params);
      if (next.index < block.index && isRepeatedTest(next)) this.emitBlock(next, following);
      else this.goTo(next, following);
    }
  }

  private emitBranch({ exit, next, otherwise }: Block, following: Block | null): void {
    this.out.locate(exit.line);
    if (this.layout.destinations[next!.index] === following) {
      this.jumpIf(exit, negated(exit.condition), this.labelOf(otherwise!));
    } else {
      this.jumpIf(exit, exit.condition, this.labelOf(next!));
      this.goTo(otherwise!, following);
    }
  }

  private goTo(target: Block, following: Block | null): void {
    if (this.layout.destinations[target.index] !== following) this.jump(this.labelOf(target));
  }

  private labelOf(target: Block): string {
    return this.labels[this.layout.destinations[target.index]!.index]!;
  }

  private addDetour(instruction: Instruction, retry: string): string {
    const label = this.out.newLabel();
    this.detours.push({ label, instruction, retry });
    return label;
  }

  private emitDetour({ label, instruction, retry }: Detour): void {
    this.out.label(label);
    this.out.locate(instruction.line);
    if (retry === '') return this.emitFailure(instruction, reporterOf(instruction));
    this.emitRefill(instruction);
    this.jump(retry);
  }
}
