// Afterwards a small counted loop has a copy before it, without the checks of those indexes that
// follow the count. The copy runs only if tests of the first and last round show that none can fail.
// It hands its values on to the loop itself, which then finds nothing left to do.

import { EQUAL, GREATER_OR_EQUAL, LESS, LESS_OR_EQUAL, NOT_EQUAL } from '../ir/condition.js';
import type { Condition } from '../ir/condition.js';
import { Block, INT_MAX, INT_MIN, isOutside } from '../ir/ir.js';
import type { Instruction, Loop, Op, Procedure } from '../ir/ir.js';
import { countedLoopAt, stepsTo, type CountedLoop } from './counted-loops.js';

const MAX_COPIED_INSTRUCTIONS = 100;
/** Fewer rounds would not repay the tests. */
const MIN_ROUNDS = 8;
/** The product of two such numbers does not wrap. */
const MAX_FACTOR = Math.floor(Math.sqrt(INT_MAX));

export function versionLoops(procedure: Procedure): void {
  const { blocks } = procedure;
  const versioned = blocks.flatMap((block) => {
    const counted = block.isHeader ? countedLoopAt(block, blocks) : null;
    if (counted === null) return block;
    const instructions = counted.blocks.flatMap((each) => each.instructions);
    if (instructions.length > MAX_COPIED_INSTRUCTIONS) return block;
    const checks = instructions.filter((each) => isPredictable(each, counted));
    return checks.length === 0 ? block : [...new Versioner(procedure, counted).run(checks), block];
  });
  if (versioned.length === blocks.length) return;
  procedure.blocks = versioned;
  procedure.relink();
}

function isPredictable({ op, a, b }: Instruction, counted: CountedLoop): boolean {
  if (op !== 'checkIndex' || !isOutside(b!, counted.loop)) return false;
  return isOutside(a!, counted.loop) || stepsTo(a!, counted) !== null;
}

class Versioner {
  private readonly procedure: Procedure;
  private readonly counted: CountedLoop;
  private readonly added: Block[] = [];
  /** The jump that entered the loop. */
  private readonly entry: Instruction;
  /** Where a failed test leads. */
  private readonly bypass = new Block();
  private current: Block;

  constructor(procedure: Procedure, counted: CountedLoop) {
    this.procedure = procedure;
    this.counted = counted;
    this.current = counted.loop.header.predecessors[0]!;
    this.entry = this.current.exit;
  }

  /** Returns the blocks that go just before the loop's header. */
  run(checks: Instruction[]): Block[] {
    const { header } = this.counted.loop;
    const { args } = this.entry;
    this.testEnds(checks);
    const lastValues = this.copyLoop(new Set(checks));
    const join = new Block();
    this.jump(join, lastValues);
    this.start(this.bypass);
    this.jump(join, args);
    this.start(join);
    join.params = header.params.map((param) => this.procedure.copy(param, join));
    this.jump(header, join.params);
    this.bypass.isSeldom = header.next!.isSeldom = true;
    return this.added;
  }

  /** An index that moves evenly, and by less than 2^32 in all, stays between its ends if those are in order. */
  private testEnds(checks: Instruction[]): void {
    const { loop, counter, step, condition, limit } = this.counted;
    const first = this.entry.args[counter.immediate]!;
    this.require(first, condition, limit);
    if (condition & EQUAL) this.require(limit, NOT_EQUAL, step > 0 ? INT_MAX : INT_MIN);
    const last = condition & EQUAL ? limit : this.add('add', limit, -step);
    const counts = step > 0 ? [first, last] : [last, first];
    const span = this.add('subtract', counts[1]!, counts[0]!);
    this.require(span, GREATER_OR_EQUAL, MIN_ROUNDS - 1);

    for (const { a: index, b: length } of checks) {
      let ends = isOutside(index!, loop) ? [index!, index!] : counts;
      for (const { op, a, b } of stepsTo(index!, this.counted) ?? []) {
        const isFixedFirst = isOutside(a!, loop);
        const fixed = isFixedFirst ? a! : b!;
        if (op === 'multiply') {
          this.require(span, LESS_OR_EQUAL, MAX_FACTOR);
          this.require(fixed, GREATER_OR_EQUAL, 0);
          this.require(fixed, LESS_OR_EQUAL, MAX_FACTOR);
        }
        ends = ends.map((end) =>
          isFixedFirst ? this.add(op, fixed, end) : this.add(op, end, fixed),
        );
        if (op === 'subtract' && isFixedFirst) ends.reverse();
      }
      this.require(ends[0]!, GREATER_OR_EQUAL, 0);
      if (ends !== counts && ends[0] !== ends[1]) this.require(ends[0]!, LESS_OR_EQUAL, ends[1]!);
      this.require(ends[1]!, LESS, length!);
    }
  }

  /** Goes on after the copy, and returns its header's parameters. */
  private copyLoop(dropped: ReadonlySet<Instruction>): Instruction[] {
    const { procedure } = this;
    const { blocks, loop } = this.counted;
    const after = new Block();
    const twins = new Map(blocks.map((block) => [block, new Block()]));
    const header = twins.get(loop.header)!;
    const twinLoop: Loop = { ...loop, header, preheader: this.current };
    this.jump(header, this.entry.args);

    const values = new Map<Instruction | null, Instruction>();
    const twinOf = (block: Block | null): Block | null => block && (twins.get(block) ?? after);
    for (const [block, twin] of twins) {
      const copy = (original: Instruction): Instruction => {
        const result = procedure.copy(original, twin);
        for (const key of ['a', 'b', 'c', 'd'] as const) {
          result[key] = values.get(original[key]) ?? original[key];
        }
        result.args = original.args.map((arg) => values.get(arg) ?? arg);
        values.set(original, result);
        return result;
      };
      twin.loop = twinLoop;
      twin.params = block.params.map(copy);
      twin.instructions = block.instructions.filter((each) => !dropped.has(each)).map(copy);
      twin.exit = copy(block.exit);
      twin.next = twinOf(block.next);
      twin.otherwise = twinOf(block.otherwise);
      this.added.push(twin);
    }
    this.start(after);
    return header.params;
  }

  private require(a: Instruction, condition: Condition, b: Instruction | number): void {
    const block = this.current;
    block.exit = this.create('branch', a, b);
    block.exit.condition = condition;
    block.otherwise = this.bypass;
    this.start((block.next = new Block()));
  }

  private add(op: Op, a: Instruction, b: Instruction | number): Instruction {
    const instruction = this.create(op, a, b);
    this.current.instructions.push(instruction);
    return instruction;
  }

  private jump(target: Block, args: Instruction[]): void {
    this.current.exit = this.create('jump', null, null);
    this.current.exit.args = args.slice();
    this.current.next = target;
  }

  private start(block: Block): void {
    block.loop = this.counted.loop.parent;
    this.added.push((this.current = block));
  }

  private create(op: Op, a: Instruction | null, b: Instruction | number | null): Instruction {
    const { procedure } = this;
    const instruction = procedure.create(op, a, typeof b === 'number' ? procedure.constant(b) : b);
    instruction.line = this.entry.line;
    instruction.block = this.current;
    return instruction;
  }
}
