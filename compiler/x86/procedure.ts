// Chooses the instructions for one procedure.

import { Emitter } from '../assembly/emitter.js';
import type { Writer } from '../assembly/writer.js';
import { LESS, type Condition } from '../ir/condition.js';
import type { Instruction, Procedure } from '../ir/ir.js';
import { Allocation } from '../registers/allocate.js';
import { REFILL_KEEPING } from '../support/symbols.js';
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
import { emitAddress, emitLoad, emitNewStruct, emitStore } from './memory.js';
import { load, loadAll, move } from './operands.js';
import { R11, RDX, REGISTERS, RSI } from './registers.js';

export function emitProcedure(out: Writer, procedure: Procedure): void {
  fuseOperands(procedure);
  new X86Emitter(out, procedure, new Allocation(procedure, REGISTERS)).emit();
}

class X86Emitter extends Emitter {
  private readonly frame: Frame;
  private readonly firstOwnSlot: number;

  constructor(out: Writer, procedure: Procedure, allocation: Allocation) {
    super(out, procedure);
    this.frame = new Frame(out, allocation);
    this.firstOwnSlot = allocation.firstOwnSlot;
  }

  protected enter(params: readonly Instruction[]): void {
    this.frame.enter(params, this.procedure.linkage !== 'local');
  }

  protected leave(exit: Instruction): void {
    this.frame.leave(exit);
  }

  protected pass(args: Instruction[], params: readonly Instruction[]): void {
    loadAll(this.out, args, (index) => params[index]!.location);
  }

  protected jump(label: string): void {
    this.out.op('jmp', label);
  }

  protected jumpIf({ a, b }: Instruction, condition: Condition, label: string): void {
    this.out.op(JUMPS[emitTest(this.out, a!, b!, condition)]!, label);
  }

  protected alignLoop(): void {
    this.out.op('.p2align', '4,,10');
  }

  protected emitInstruction(instruction: Instruction): void {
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
        return out.op(condition === LESS ? 'jae' : 'jbe', this.failureOf(instruction));
      }
      case 'length':
      case 'loadField':
      case 'loadElement':
        return emitLoad(out, instruction);
      case 'storeField':
      case 'storeElement':
        return emitStore(out, instruction);
      case 'call':
      case 'newArray':
        return this.frame.call(instruction);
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
      case 'newStruct':
        return emitNewStruct(out, instruction, this.refillFor(instruction));
      case 'loadSlot':
        return move(out, this.firstOwnSlot + immediate, instruction.location, isReference);
      case 'storeSlot':
        return load(out, instruction.c!, this.firstOwnSlot + immediate, isReference);
      case 'advance':
      case 'symbolAddress':
      case 'slotAddress':
      case 'heapAddress':
        return emitAddress(out, instruction, this.firstOwnSlot);
      case 'probeStack':
        return this.frame.probe();
      default:
        throw new Error(`a block holds a stray '${instruction.op}'`);
    }
  }

  protected emitRefill({ immediate, line }: Instruction): void {
    this.out.op('movl', `$${immediate}`, '%eax');
    this.out.op('movl', `$${line}`, '%r11d');
    this.out.op('call', REFILL_KEEPING);
  }

  protected emitFailure({ op, a, c, line }: Instruction, routine: string): void {
    const { out } = this;
    if (op === 'checkIndex') {
      const isInTheWay = c!.location === RSI;
      if (isInTheWay) move(out, RSI, R11, true);
      load(out, a!, RSI, false);
      if (isInTheWay) move(out, R11, RDX, true);
      else load(out, c!, RDX, true);
    }
    out.op('movl', `$${line}`, '%edi');
    this.frame.callFinally(routine);
  }
}
