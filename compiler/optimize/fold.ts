// Constant folding and algebra on one arithmetic instruction.

import { isConstant, type Instruction, type Op, type Procedure } from '../ir/ir.js';

function evaluate(op: Op, a: number, b: number): number {
  switch (op) {
    case 'add':
      return (a + b) | 0;
    case 'subtract':
      return (a - b) | 0;
    case 'multiply':
      return Math.imul(a, b);
    // By zero these give 0, which nothing sees: the check before them stops the program.
    case 'divide':
      return (a / b) | 0;
    default:
      return (a % b) | 0;
  }
}

/**
 * Returns a value that equals the instruction's, if there is one. Otherwise puts the instruction in
 * its standard form, where a constant comes second and is added rather than subtracted.
 */
export function fold(instruction: Instruction, procedure: Procedure): Instruction | null {
  const { op } = instruction;
  let a = instruction.a!;
  let b = instruction.b!;
  if (a.op === 'constant' && b.op === 'constant') {
    return procedure.constant(evaluate(op, a.immediate, b.immediate));
  }
  const commutes = op === 'add' || op === 'multiply';
  if (commutes && b.op !== 'constant' && (a.op === 'constant' || a.id > b.id)) {
    instruction.a = b;
    instruction.b = a;
    a = b;
    b = instruction.b;
  }
  if (op === 'subtract' && a === b) return procedure.constant(0);
  if (b.op !== 'constant') return null;

  const rewrite = (newOp: Op, newA: Instruction, newB: Instruction): Instruction | null => {
    instruction.op = newOp;
    instruction.a = newA;
    instruction.b = newB;
    return fold(instruction, procedure);
  };
  if (commutes && a.op === op && a.b!.op === 'constant') {
    return rewrite(op, a.a!, procedure.constant(evaluate(op, a.b!.immediate, b.immediate)));
  }
  switch (op) {
    case 'add':
      return isConstant(b, 0) ? a : null;
    case 'subtract':
      return rewrite('add', a, procedure.constant(-b.immediate | 0));
    case 'remainder':
      return Math.abs(b.immediate) <= 1 ? procedure.constant(0) : null;
    default:
      if (isConstant(b, -1)) return rewrite('subtract', procedure.constant(0), a);
      if (isConstant(b, 0)) return b;
      return isConstant(b, 1) ? a : null;
  }
}

/** Whether the value is a constant whose magnitude is a power of two. */
export function isPowerOfTwo({ op, immediate }: Instruction): boolean {
  const size = Math.abs(immediate);
  return op === 'constant' && size !== 0 && (size & (size - 1)) === 0;
}
