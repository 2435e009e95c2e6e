// Recognises loops that count by one up to a fixed limit, and the indexes that follow their count.

import { EQUAL, GREATER, LESS, mirrored, type Condition } from '../ir/condition.js';
import { hasSideEffect, isCall, isOutside } from '../ir/ir.js';
import type { Block, Instruction, Loop } from '../ir/ir.js';

/** An innermost loop without calls, which only its header's test or a `return` leaves. */
export interface CountedLoop {
  readonly loop: Loop;
  /** The header first. */
  readonly blocks: readonly Block[];
  readonly counter: Instruction;
  readonly step: 1 | -1;
  /** The loop goes on while the counter stands in this relation to the limit. */
  readonly condition: Condition;
  readonly limit: Instruction;
}

/** `blocks` are all the procedure's. */
export function countedLoopAt(header: Block, blocks: readonly Block[]): CountedLoop | null {
  const { exit: test, predecessors, instructions } = header;
  const loop = header.loop!;
  if (test.op !== 'branch' || predecessors.length !== 2) return null;
  const isFirst = test.a!.op === 'param' && test.a!.block === header;
  const [counter, limit] = isFirst ? [test.a!, test.b!] : [test.b!, test.a!];
  if (counter.op !== 'param' || counter.block !== header || !isOutside(limit, loop)) return null;

  const latch = predecessors[1]!;
  const { op, a, b } = latch.exit.args[counter.immediate]!;
  const step = op === 'add' && a === counter && b!.op === 'constant' ? b!.immediate : 0;
  const condition = isFirst ? test.condition : mirrored(test.condition);
  if (step !== 1 && step !== -1) return null;
  if ((condition & ~EQUAL) !== (step > 0 ? LESS : GREATER)) return null;

  const isInside = (block: Block | null): boolean =>
    block === null || (block.loop === loop && block.index <= latch.index);
  if (!isInside(header.next) || header.otherwise!.index <= latch.index) return null;
  if (instructions.some(hasSideEffect)) return null;
  for (let index = header.index + 1; index <= latch.index; index++) {
    const block = blocks[index]!;
    if (![block, block.next, block.otherwise].every(isInside)) return null;
    if (block.instructions.some(isCall)) return null;
  }
  const own = blocks.slice(header.index, latch.index + 1);
  return { loop, blocks: own, counter, step, condition, limit };
}

/**
 * The operations that lead from the counter to an index, in order, if each has one fixed operand and
 * at most one is a multiplication. Such an index moves by the same amount in every round.
 */
export function stepsTo(index: Instruction, { loop, counter }: CountedLoop): Instruction[] | null {
  const steps: Instruction[] = [];
  for (let value = index; value !== counter;) {
    const { op, a, b } = value;
    if (op !== 'add' && op !== 'subtract' && op !== 'multiply') return null;
    if (isOutside(a!, loop) === isOutside(b!, loop)) return null;
    steps.push(value);
    value = isOutside(a!, loop) ? b! : a!;
  }
  return steps.filter(({ op }) => op === 'multiply').length <= 1 ? steps.reverse() : null;
}
