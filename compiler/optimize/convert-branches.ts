// Afterwards a branch that only chose between a few cheap values is a `select`, which cannot be
// mispredicted.

import { negated } from '../ir/condition.js';
import { isArithmetic, isConstant } from '../ir/ir.js';
import type { Block, Instruction, Procedure } from '../ir/ir.js';

/** The most instructions, selects included, that may stand in for one branch. */
const MAX_COST = 7;
const MAX_SELECTS = 2;

export function convertBranches(procedure: Procedure): void {
  const { blocks } = procedure;
  let changed = false;
  // Last first, so that a converted `else if` can serve as an arm of the `if` before it.
  for (let index = blocks.length - 1; index >= 0; index--) {
    if (isWorthConverting(blocks[index]!)) {
      convert(blocks[index]!, procedure);
      changed = true;
    }
  }
  if (changed) procedure.relink();
}

function isCheapArm({ exit, predecessors, instructions }: Block, test: Instruction): boolean {
  // A field can be read early, unless this very test may be what rules out null.
  const mayLoad = !test.a!.isReference && !test.b!.isReference;
  if (exit.op !== 'jump' || predecessors.length > 1) return false;
  return instructions.every((each) => isArithmetic(each) || (mayLoad && each.op === 'loadField'));
}

function isWorthConverting({ next: yes, otherwise: no, loop, exit }: Block): boolean {
  if (yes === null || no === null || yes.next !== no.next || yes.next === null) return false;
  if (yes.loop !== loop || no.loop !== loop || !isCheapArm(yes, exit) || !isCheapArm(no, exit))
    return false;
  const selects = yes.exit.args.filter((arg, i) => arg !== no.exit.args[i]).length;
  const cost = selects + yes.instructions.length + no.instructions.length;
  return selects > 0 && selects <= MAX_SELECTS && cost <= MAX_COST;
}

function convert(block: Block, procedure: Procedure): void {
  const yes = block.next!;
  const no = block.otherwise!;
  const join = yes.next!;
  const test = block.exit;

  function append(instruction: Instruction): void {
    instruction.block = block;
    block.instructions.push(instruction);
  }

  function choose(ifTrue: Instruction, index: number): Instruction {
    const ifFalse = no.exit.args[index]!;
    if (ifTrue === ifFalse) return ifTrue;
    const choice = procedure.create('compare', test.a, test.b);
    choice.condition = test.condition;
    choice.line = test.line;
    choice.uses = 1;
    if (isConstant(ifTrue, 0) && isConstant(ifFalse, 1)) {
      choice.condition = negated(test.condition);
    } else if (!isConstant(ifTrue, 1) || !isConstant(ifFalse, 0)) {
      choice.op = 'select';
      choice.c = ifTrue;
      choice.d = ifFalse;
      choice.markReference(join.params[index]!.isReference);
    }
    test.a!.uses++;
    test.b!.uses++;
    append(choice);
    return choice;
  }

  yes.instructions.forEach(append);
  no.instructions.forEach(append);
  test.args = yes.exit.args;
  test.args.forEach((arg, index) => (test.args[index] = choose(arg, index)));
  test.a!.uses--;
  test.b!.uses--;
  test.op = 'jump';
  test.a = test.b = block.otherwise = null;
  block.next = join;
}
