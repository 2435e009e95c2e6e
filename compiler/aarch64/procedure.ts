// Chooses the instructions for one procedure.

import { Emitter } from '../assembly/emitter.js';
import type { Writer } from '../assembly/writer.js';
import { EQUAL, LESS, isEquality, negated, type Condition } from '../ir/condition.js';
import { isConstant, type Instruction, type Procedure } from '../ir/ir.js';
import { Allocation } from '../registers/allocate.js';
import { slotOffset } from '../registers/locations.js';
import { REFILL_KEEPING } from '../support/symbols.js';
import {
  emitAnd,
  emitDivision,
  emitMultiply,
  emitMultiplyHigh,
  emitShift,
  emitSum,
} from './arithmetic.js';
import { emitCall, receive } from './calls.js';
import { SUFFIXES, emitCompare, emitSelect, emitTest } from './comparisons.js';
import { Frame } from './frame.js';
import { fuseOperands } from './fuse.js';
import { hoistOperands } from './hoist.js';
import {
  emitAdvance,
  emitLoad,
  emitNewStruct,
  emitStore,
  emitSymbolAddress,
  findHeap,
} from './memory.js';
import { addOffset, inRegister, load, loadAll, loadConstant, move } from './operands.js';
import { FIRST_SCRATCH, RESULT, SECOND_SCRATCH, THIRD_SCRATCH } from './registers.js';
import { W, X, nameOf, type Convention } from './registers.js';

/** A conditional branch reaches so many instructions either way. */
const BRANCH_REACH = (1 << 18) - 1;

export function emitProcedure(out: Writer, procedure: Procedure, convention: Convention): void {
  // In this order, as what is hoisted goes at a block's end, where a jump has no fused part.
  fuseOperands(procedure);
  hoistOperands(procedure);
  const allocation = new Allocation(procedure, convention);
  const emit = (isFar: boolean): void =>
    new Aarch64Emitter(out, procedure, allocation, convention, isFar).emit();
  if (!out.attempt(BRANCH_REACH, () => emit(false))) emit(true);
}

/** Finding or refilling the heap may overwrite the return address, and a probe moves the stack. */
function needsFrameRecord({ blocks }: Procedure): boolean {
  return blocks.some(({ instructions }) =>
    instructions.some(
      ({ op }) => op === 'newStruct' || op === 'heapAddress' || op === 'probeStack',
    ),
  );
}

class Aarch64Emitter extends Emitter {
  private readonly allocation: Allocation;
  private readonly convention: Convention;
  private readonly frame: Frame;
  /** Whether labels may lie beyond the reach of a conditional branch. */
  private readonly isFar: boolean;

  constructor(
    out: Writer,
    procedure: Procedure,
    allocation: Allocation,
    convention: Convention,
    isFar: boolean,
  ) {
    super(out, procedure);
    this.allocation = allocation;
    this.convention = convention;
    this.frame = new Frame(out, allocation, allocation.makesCalls || needsFrameRecord(procedure));
    this.isFar = isFar;
  }

  protected enter(params: readonly Instruction[]): void {
    this.frame.enter();
    receive(this.out, params, this.frame.exists, this.convention);
  }

  protected leave({ a: result, args, callee }: Instruction): void {
    const { out } = this;
    if (result !== null) load(out, result, RESULT);
    loadAll(out, args, (index) => this.convention.arguments[index]!);
    this.frame.leave(() =>
      callee === null ? out.op('ret') : this.jump(out.symbol(callee.symbol)),
    );
  }

  protected pass(args: Instruction[], params: readonly Instruction[]): void {
    loadAll(this.out, args, (index) => params[index]!.location);
  }

  protected jump(label: string): void {
    this.out.op('b', label);
  }

  protected jumpIf({ a, b }: Instruction, condition: Condition, label: string): void {
    const { out } = this;
    if (isEquality(condition) && isConstant(b!, 0) && !a!.isFused) {
      const name = nameOf(inRegister(out, a!, FIRST_SCRATCH), a!.isReference);
      return this.jumpIfZero(name, condition === EQUAL, label);
    }
    const onFlags = emitTest(out, a!, b!, condition);
    this.jumpOnFlags(SUFFIXES[onFlags]!, SUFFIXES[negated(onFlags)]!, label);
  }

  protected alignLoop(): void {}

  protected emitInstruction(instruction: Instruction): void {
    const { out, allocation, convention } = this;
    const { immediate, location, isReference } = instruction;
    switch (instruction.op) {
      case 'add':
      case 'subtract':
        return emitSum(out, instruction);
      case 'multiply':
        return emitMultiply(out, instruction);
      case 'checkIndex':
        return this.checkIndex(instruction);
      case 'length':
      case 'loadField':
      case 'loadElement':
        return emitLoad(out, instruction);
      case 'storeField':
      case 'storeElement':
        return emitStore(out, instruction);
      case 'call':
      case 'newArray':
        return emitCall(out, instruction, allocation, convention);
      case 'divide':
      case 'remainder':
        return emitDivision(out, instruction);
      case 'and':
        return emitAnd(out, instruction);
      case 'shiftRight':
      case 'shiftRightUnsigned':
        return emitShift(out, instruction);
      case 'multiplyHigh':
        return emitMultiplyHigh(out, instruction);
      case 'compare':
        return emitCompare(out, instruction);
      case 'select':
        return emitSelect(out, instruction);
      case 'newStruct': {
        const refill = this.refillFor(instruction);
        findHeap(out, convention);
        return emitNewStruct(out, instruction, () => this.jumpOnFlags('hi', 'ls', refill));
      }
      case 'loadSlot':
        return move(out, allocation.firstOwnSlot + immediate, location, isReference);
      case 'storeSlot':
        return load(out, instruction.c!, allocation.firstOwnSlot + immediate);
      case 'copy':
        return load(out, instruction.a!, location);
      case 'advance':
        return emitAdvance(out, instruction);
      case 'symbolAddress':
        return emitSymbolAddress(out, instruction, convention);
      case 'slotAddress':
        addOffset(out, X[FIRST_SCRATCH]!, 'sp', slotOffset(allocation.firstOwnSlot + immediate));
        return move(out, FIRST_SCRATCH, location, true);
      case 'heapAddress':
        findHeap(out, convention);
        return move(out, THIRD_SCRATCH, location, true);
      case 'probeStack':
        return this.frame.probe();
      default:
        throw new Error(`a block holds a stray '${instruction.op}'`);
    }
  }

  protected emitRefill({ immediate, line }: Instruction): void {
    const { out } = this;
    loadConstant(out, immediate, FIRST_SCRATCH);
    loadConstant(out, line, SECOND_SCRATCH);
    out.op('bl', out.symbol(REFILL_KEEPING));
  }

  protected emitFailure({ op, a, c, line }: Instruction, routine: string): void {
    const { out } = this;
    if (op === 'checkIndex') loadAll(out, [a!, c!], (index) => index + 1);
    loadConstant(out, line, 0);
    this.frame.callFinally(out.symbol(routine));
  }

  /** Compared without sign, a negative index is above every length. */
  private checkIndex(check: Instruction): void {
    const { out } = this;
    const length = check.b!;
    const failure = this.failureOf(check);
    if (length.isFused) {
      const array = X[inRegister(out, check.c!, SECOND_SCRATCH)]!;
      if (!length.isPlain) this.jumpIfZero(array, true, failure);
      out.op('ldr', W[SECOND_SCRATCH], `[${array}]`);
      out.op('cmp', W[inRegister(out, check.a!, FIRST_SCRATCH)], W[SECOND_SCRATCH]);
    } else if (emitTest(out, check.a!, length, LESS) !== LESS) {
      return this.jumpOnFlags('ls', 'hi', failure);
    }
    this.jumpOnFlags('hs', 'lo', failure);
  }

  private jumpOnFlags(suffix: string, opposite: string, label: string): void {
    this.reach(label, (isNear, to) => this.out.op(`b.${isNear ? suffix : opposite}`, to));
  }

  private jumpIfZero(register: string, ifZero: boolean, label: string): void {
    this.reach(label, (isNear, to) =>
      this.out.op(ifZero === isNear ? 'cbz' : 'cbnz', register, to),
    );
  }

  /** For a far label, the opposite branch steps over a jump. */
  private reach(label: string, branch: (isNear: boolean, to: string) => void): void {
    if (!this.isFar) return branch(true, label);
    branch(false, '2f');
    this.jump(label);
    this.out.label('2');
  }
}
