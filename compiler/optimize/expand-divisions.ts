// Afterwards nothing divides by a constant: shifts and multiplications do that work
// (Granlund and Montgomery, "Division by Invariant Integers using Multiplication").

import type { Instruction, Op, Procedure } from '../ir/ir.js';
import { isPowerOfTwo } from './fold.js';

function dividesByConstant({ op, b }: Instruction): boolean {
  return (op === 'divide' || op === 'remainder') && b!.op === 'constant';
}

export function expandDivisions(procedure: Procedure): void {
  for (const block of procedure.blocks) {
    if (!block.instructions.some(dividesByConstant)) continue;
    const expanded: Instruction[] = [];
    for (const instruction of block.instructions) {
      if (dividesByConstant(instruction)) expand(instruction, procedure, expanded);
      expanded.push(instruction);
    }
    block.instructions = expanded;
  }
}

/** Appends all steps but the last, and turns `division` into that one. */
function expand(division: Instruction, procedure: Procedure, steps: Instruction[]): void {
  function step(op: Op, a: Instruction, b: Instruction | null, shift = 0): Instruction {
    const instruction = procedure.create(op, a, b);
    instruction.immediate = shift;
    instruction.line = division.line;
    instruction.block = division.block;
    steps.push(instruction);
    return instruction;
  }

  const dividend = division.a!;
  const divisor = division.b!.immediate;
  const size = Math.abs(divisor);
  const bits = 32 - Math.clz32(size - 1);
  const mask = procedure.constant((size - 1) | 0);
  const sign = (): Instruction => step('shiftRight', dividend, null, 31);
  // Added to a negative dividend, size - 1 makes a shift round towards zero.
  const bias = (): Instruction =>
    step('shiftRightUnsigned', bits === 1 ? dividend : sign(), null, 32 - bits);

  if (division.op === 'remainder') {
    // `simplify` leaves only remainders by powers of two.
    if (division.isPlain) {
      step('and', dividend, mask);
    } else {
      const added = bias();
      step('subtract', step('and', step('add', dividend, added), mask), added);
    }
  } else {
    let quotient: Instruction;
    if (isPowerOfTwo(division.b!)) {
      const rounded = division.isPlain ? dividend : step('add', dividend, bias());
      quotient = step('shiftRight', rounded, null, bits);
    } else {
      const reciprocal = Number((1n << BigInt(31 + bits)) / BigInt(size)) + 1;
      quotient = step('multiplyHigh', dividend, procedure.constant(reciprocal | 0), 31 + bits);
      quotient.isPlain = division.isPlain;
      if (!division.isPlain) quotient = step('subtract', quotient, sign());
    }
    if (divisor < 0) step('subtract', procedure.constant(0), quotient);
  }

  const last = steps.pop()!;
  division.op = last.op;
  division.a = last.a;
  division.b = last.b;
  division.immediate = last.immediate;
}
