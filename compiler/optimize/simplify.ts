// One walk down the dominator tree. Afterwards constants are folded, no computation or load repeats
// one that dominates it, checks and branches whose outcome is known are gone, and so are the blocks
// that this leaves unreachable.

import { EQUAL, GREATER, LESS, isEquality, mirrored, negated } from '../ir/condition.js';
import { NO_EFFECTS } from '../ir/effects.js';
import { INT_MAX, INT_MIN, isConstant } from '../ir/ir.js';
import type { Block, Instruction, Op, Procedure } from '../ir/ir.js';
import { boundArithmetic, boundCounter, isDecrement, resolved } from './bounds.js';
import { immediateDominators } from './dominators.js';
import { Facts, type Mark } from './facts.js';
import { fold, isPowerOfTwo } from './fold.js';

export function simplify(procedure: Procedure): void {
  new Simplifier(procedure).run();
  procedure.relink();
}

class Simplifier {
  private readonly procedure: Procedure;
  private readonly facts: Facts;
  private readonly isReached: boolean[];
  /** What remains of the current block's instructions. */
  private kept: Instruction[] = [];

  constructor(procedure: Procedure) {
    this.procedure = procedure;
    this.facts = new Facts(procedure.valueCount);
    this.isReached = new Array<boolean>(procedure.blocks.length).fill(false);
  }

  run(): void {
    const { blocks } = this.procedure;
    const dominators = immediateDominators(blocks);
    const firstChild = new Array<number>(blocks.length).fill(-1);
    const nextSibling = new Array<number>(blocks.length).fill(-1);
    for (let index = blocks.length - 1; index > 0; index--) {
      nextSibling[index] = firstChild[dominators[index]!]!;
      firstChild[dominators[index]!] = index;
    }

    const marks: Mark[] = [];
    this.isReached[0] = true;
    for (let index = 0; index >= 0;) {
      marks.push(this.facts.mark());
      if (this.isReached[index]) this.visitBlock(blocks[index]!);
      let next = firstChild[index]!;
      for (; next < 0 && index >= 0; index = dominators[index]!) {
        this.facts.forgetSince(marks.pop()!);
        next = nextSibling[index]!;
      }
      index = next;
    }
  }

  private visitBlock(block: Block): void {
    if (block.isHeader) {
      this.facts.noteWrites(block.loop!.effects);
      for (const param of block.params) boundCounter(block, param, this.facts);
    } else if (block.index > 0) {
      this.enter(block);
    }
    this.kept = [];
    for (const instruction of block.instructions) this.visit(instruction);
    this.visitExit(block);
    block.instructions = this.kept;
  }

  /** Learns what the edges into a block say. */
  private enter(block: Block): void {
    let sources = block.predecessors;
    if (sources.length > 1) {
      sources = sources.filter(
        (from) => this.isReached[from.index] && (from.next === block || from.otherwise === block),
      );
    }
    const { exit, next } = sources[0]!;
    if (sources.length === 1 && exit.op === 'branch') {
      this.facts.assume(
        exit.a!,
        next === block ? exit.condition : negated(exit.condition),
        exit.b!,
      );
    }
    for (const param of block.params) {
      let only: Instruction | null = exit.args[param.immediate]!;
      param.low = INT_MAX;
      param.high = INT_MIN;
      for (const source of sources) {
        const arg = source.exit.args[param.immediate]!;
        if (arg !== only) only = null;
        if (arg.low < param.low) param.low = arg.low;
        if (arg.high > param.high) param.high = arg.high;
      }
      param.replacement = only;
    }
  }

  private visitExit(block: Block): void {
    const { exit } = block;
    this.resolveOperands(exit);
    const outcome = exit.op === 'branch' ? this.decide(exit) : null;
    if (outcome !== null) {
      if (!outcome) block.next = block.otherwise;
      block.otherwise = exit.a = exit.b = null;
      exit.op = 'jump';
    }
    if (block.next !== null) this.isReached[block.next.index] = true;
    if (block.otherwise !== null) this.isReached[block.otherwise.index] = true;
  }

  private operand(value: Instruction): Instruction {
    const known = resolved(value);
    if (known.low !== known.high || known.op === 'constant') return known;
    return this.procedure.constant(known.low);
  }

  private resolveOperands(instruction: Instruction): void {
    const { a, b, c, args } = instruction;
    if (a !== null) instruction.a = this.operand(a);
    if (b !== null) instruction.b = this.operand(b);
    if (c !== null) instruction.c = this.operand(c);
    for (let i = 0; i < args.length; i++) args[i] = resolved(args[i]!);
  }

  /** Keeps, drops or replaces an instruction. */
  private visit(instruction: Instruction): void {
    this.resolveOperands(instruction);
    switch (instruction.op) {
      case 'add':
      case 'subtract':
      case 'multiply':
      case 'divide':
      case 'remainder':
        return this.visitArithmetic(instruction);
      case 'length':
      case 'loadField':
      case 'loadElement':
        return this.visitLoad(instruction);
      case 'checkIndex':
        return this.visitIndexCheck(instruction);
      case 'storeField':
        return this.visitStore(instruction, 'loadField');
      case 'storeElement':
        return this.visitStore(instruction, 'loadElement');
      case 'call':
        return this.visitCall(instruction);
      case 'check':
        if (this.decide(instruction) === true) return;
        this.facts.assume(instruction.a!, instruction.condition, instruction.b!);
        break;
      case 'compare': {
        const outcome = this.decide(instruction);
        if (outcome === null) return this.keepOnce(instruction, instruction.condition);
        instruction.replacement = this.procedure.constant(outcome ? 1 : 0);
        return;
      }
    }
    this.kept.push(instruction);
  }

  /** Keeps an instruction unless its value is at hand. */
  private keepOnce(instruction: Instruction, detail: number): void {
    const { op, a, b, region } = instruction;
    instruction.replacement = this.facts.find(op, a!, b, detail, region);
    if (instruction.replacement !== null) return;
    this.facts.record(op, a!, b, detail, instruction);
    this.kept.push(instruction);
  }

  /** Computes a further value just before `user`. */
  private insert(user: Instruction, op: Op, a: Instruction, b: Instruction): Instruction {
    const instruction = this.procedure.create(op, a, b);
    instruction.line = user.line;
    instruction.block = user.block;
    this.visit(instruction);
    return resolved(instruction);
  }

  private visitArithmetic(instruction: Instruction): void {
    instruction.replacement = fold(instruction, this.procedure);
    if (instruction.replacement !== null) return;
    const a = instruction.a!;
    const b = instruction.b!;
    boundArithmetic(instruction, a, b);
    instruction.isPlain = a.low >= 0 && b.low >= 0;
    if (instruction.op === 'remainder' && b.op === 'constant' && !isPowerOfTwo(b)) {
      // Written with the quotient, which a division nearby can then share.
      const quotient = this.insert(instruction, 'divide', a, b);
      instruction.b = this.insert(instruction, 'multiply', quotient, b);
      instruction.op = 'subtract';
    }
    this.keepOnce(instruction, 0);
    if (instruction.op === 'remainder' && b.low > 0) {
      this.facts.assume(resolved(instruction), LESS, b);
    }
  }

  private visitLoad(load: Instruction): void {
    const base = load.a!;
    load.isPlain ||= base.low > 0;
    if (load.op === 'length' && base.op === 'newArray') load.replacement = base.args[0]!;
    else this.keepOnce(load, load.immediate);
  }

  private visitStore(store: Instruction, load: Op): void {
    this.facts.noteWrites(store.region);
    this.facts.record(load, store.a!, store.b, store.immediate, store.c!);
    this.kept.push(store);
  }

  private visitIndexCheck(check: Instruction): void {
    const index = check.a!;
    const length = check.b!;
    const isBelow =
      this.facts.relation(index, length) === LESS ||
      (isDecrement(index) && !(this.facts.relation(index.a!, length) & GREATER));
    if (!isBelow || index.low < 0) {
      this.kept.push(check);
      this.facts.narrow(index, 0, INT_MAX);
      this.facts.assume(index, LESS, length);
    }
    this.facts.narrow(check.c!, 1, INT_MAX);
  }

  private visitCall(call: Instruction): void {
    const { args, callee } = call;
    if (callee!.effects !== NO_EFFECTS) {
      this.facts.noteWrites(callee!.effects);
    } else if (args.length === 1 || args.length === 2) {
      // The result depends on the arguments alone, so an earlier call's will do.
      const earlier = this.facts.find('call', args[0]!, args[1] ?? null, 0, NO_EFFECTS);
      if (earlier?.callee === callee) {
        call.replacement = earlier;
        return;
      }
      this.facts.record('call', args[0]!, args[1] ?? null, 0, call);
    }
    this.kept.push(call);
  }

  /** Puts a test in its standard form, and gives its outcome if that is known. */
  private decide(test: Instruction): boolean | null {
    if (test.a!.op === 'constant') {
      [test.a, test.b] = [test.b, test.a];
      test.condition = mirrored(test.condition);
    }
    const a = test.a!;
    const possible = this.facts.relation(a, test.b!);
    if ((possible & test.condition) === 0) return false;
    if ((possible & negated(test.condition)) === 0) return true;
    if (!isEquality(test.condition) || !isConstant(test.b!, 0)) return null;

    if (a.op === 'compare' && a.block === test.block) {
      test.condition = test.condition === EQUAL ? negated(a.condition) : a.condition;
      test.a = a.a;
      test.b = a.b;
    } else if (a.op === 'remainder' && isPowerOfTwo(a.b!)) {
      // Whether it is zero does not depend on the dividend's sign.
      const mask = this.procedure.constant((Math.abs(a.b!.immediate) - 1) | 0);
      test.a = this.insert(test, 'and', a.a!, mask);
    }
    return null;
  }
}
