// Writes one procedure: its blocks, then the paths that checks take when they fail.

import { LESS, negated } from '../ir/condition.js';
import { FAULTS, type Block, type Instruction, type Procedure } from '../ir/ir.js';
import { Allocation } from '../registers/allocate.js';
import { layOut, type Layout } from '../registers/layout.js';
import {
  emitAdd,
  emitBinary,
  emitDivision,
  emitMultiply,
  emitMultiplyHigh,
  emitShift,
  emitSubtract,
} from './arithmetic.js';
import { JUMPS, emitCompare, emitSelect, emitTest } from './comparisons.js';
import { Frame } from './frame.js';
import { fuseOperands } from './fuse.js';
import { emitLoad, emitNewStruct, emitStore } from './memory.js';
import { load, loadAll, move } from './operands.js';
import { R11, RAX, REGISTERS } from './registers.js';
import { FAIL, NEW_ARRAY, REFILL } from './runtime.js';
import type { Writer } from './writer.js';

/** A loop's test is repeated at its bottom, which saves a jump a round, if it is no longer. */
const MAX_REPEATED_TEST = 10;

interface Detour {
  readonly label: string;
  readonly instruction: Instruction;
  /** Where to try again, after an allocation. */
  readonly retry: string;
}

export function emitProcedure(out: Writer, procedure: Procedure): void {
  fuseOperands(procedure);
  new Emitter(out, procedure, new Allocation(procedure, REGISTERS)).emit(procedure);
}

function isRepeatedTest({ isHeader, instructions, exit }: Block): boolean {
  return isHeader && exit.op === 'branch' && instructions.length <= MAX_REPEATED_TEST;
}

class Emitter {
  private readonly out: Writer;
  private readonly frame: Frame;
  private readonly firstOwnSlot: number;
  private readonly layout: Layout;
  private readonly labels: string[];
  private readonly detours: Detour[] = [];

  constructor(out: Writer, { blocks }: Procedure, allocation: Allocation) {
    this.out = out;
    this.frame = new Frame(out, allocation);
    this.firstOwnSlot = allocation.firstOwnSlot;
    this.layout = layOut(blocks);
    this.labels = new Array<string>(blocks.length).fill('');
    for (const { index } of this.layout.order) this.labels[index] = out.newLabel();
  }

  emit({ symbol, line, blocks }: Procedure): void {
    const { out } = this;
    const { order, destinations } = this.layout;
    out.text('\n');
    out.op('.p2align', '4');
    out.op('.globl', symbol);
    out.op('.type', symbol, '@function');
    out.label(symbol);
    out.op('.cfi_startproc');
    out.forgetLine();
    out.locate(line);
    this.frame.enter(blocks[0]!.params);

    let loopTop: Block | undefined;
    for (let i = 0; i < order.length; i++) {
      const block = order[i]!;
      if (block.isHeader) loopTop = isRepeatedTest(block) ? destinations[block.next!.index] : block;
      if (block === loopTop) out.op('.p2align', '4,,10');
      if (i > 0) out.label(this.labels[block.index]!);
      this.emitBlock(block, i + 1 < order.length ? order[i + 1]! : null);
    }
    for (const detour of this.detours) this.emitDetour(detour);
    out.op('.cfi_endproc');
    out.op('.size', symbol, `.-${symbol}`);
  }

  private emitBlock(block: Block, following: Block | null): void {
    const { out } = this;
    for (const instruction of block.instructions) {
      if (instruction.isFused) continue;
      out.locate(instruction.line);
      this.emitInstruction(instruction);
    }

    const { exit, next } = block;
    if (next === null) {
      out.locate(exit.line);
      if (exit.a !== null) load(out, exit.a, RAX, exit.a.isReference);
      this.frame.leave();
    } else if (exit.op === 'branch') {
      this.emitBranch(block, following);
    } else {
      if (exit.args.length > 0) loadAll(out, exit.args, (index) => next.params[index]!.location);
      if (next.index < block.index && isRepeatedTest(next)) this.emitBlock(next, following);
      else this.goTo('jmp', next, following);
    }
  }

  private emitBranch({ exit, next, otherwise }: Block, following: Block | null): void {
    this.out.locate(exit.line);
    const condition = emitTest(this.out, exit.a!, exit.b!, exit.condition);
    if (this.layout.destinations[next!.index] === following) {
      this.goTo(JUMPS[negated(condition)]!, otherwise!, following);
    } else {
      this.goTo(JUMPS[condition]!, next!, null);
      this.goTo('jmp', otherwise!, following);
    }
  }

  private goTo(jump: string, target: Block, following: Block | null): void {
    const destination = this.layout.destinations[target.index]!;
    if (destination !== following) this.out.op(jump, this.labels[destination.index]);
  }

  private emitInstruction(instruction: Instruction): void {
    const { out } = this;
    const { a, b, immediate, isReference } = instruction;
    switch (instruction.op) {
      case 'add':
        return emitAdd(out, instruction);
      case 'subtract':
        return emitSubtract(out, instruction);
      case 'multiply':
        return emitMultiply(out, instruction);
      case 'checkIndex': {
        // Compared without sign, a negative index is above every length.
        const condition = emitTest(out, a!, b!, LESS);
        return out.op(condition === LESS ? 'jae' : 'jbe', this.detour(instruction, ''));
      }
      case 'length':
      case 'loadField':
      case 'loadElement':
        return emitLoad(out, instruction);
      case 'storeField':
      case 'storeElement':
        return emitStore(out, instruction);
      case 'check': {
        const condition = emitTest(out, a!, b!, instruction.condition);
        return out.op(JUMPS[negated(condition)]!, this.detour(instruction, ''));
      }
      case 'call':
        return this.frame.call(instruction, instruction.callee!.symbol);
      case 'divide':
      case 'remainder':
        return emitDivision(out, instruction);
      case 'and':
        return emitBinary(out, 'andl', instruction);
      case 'shiftRight':
        return emitShift(out, 'sarl', immediate, instruction);
      case 'shiftRightUnsigned':
        return emitShift(out, 'shrl', immediate, instruction);
      case 'multiplyHigh':
        return emitMultiplyHigh(out, instruction);
      case 'compare':
        return emitCompare(out, instruction);
      case 'select':
        return emitSelect(out, instruction);
      case 'newArray':
        return this.frame.call(instruction, NEW_ARRAY);
      case 'newStruct': {
        const retry = out.newLabel();
        out.label(retry);
        return emitNewStruct(out, instruction, this.detour(instruction, retry));
      }
      case 'loadSlot':
        return move(out, this.firstOwnSlot + immediate, instruction.location, isReference);
      case 'storeSlot':
        return load(out, instruction.c!, this.firstOwnSlot + immediate, isReference);
      default:
        throw new Error(`a block holds a stray '${instruction.op}'`);
    }
  }

  private detour(instruction: Instruction, retry: string): string {
    const label = this.out.newLabel();
    this.detours.push({ label, instruction, retry });
    return label;
  }

  private emitDetour({ label, instruction, retry }: Detour): void {
    const { out } = this;
    const { op, line, immediate } = instruction;
    out.label(label);
    out.locate(line);
    if (op === 'newStruct') {
      out.op('movl', `$${immediate}`, '%eax');
      out.op('movl', `$${line}`, '%r11d');
      out.op('call', REFILL);
      return out.op('jmp', retry);
    }
    if (op === 'checkIndex') {
      load(out, instruction.a!, RAX, false);
      load(out, instruction.c!, R11, true);
    }
    out.op('movl', `$${line}`, '%edi');
    out.op('call', op === 'checkIndex' ? FAIL.index : FAIL[FAULTS[immediate]!]);
  }
}
