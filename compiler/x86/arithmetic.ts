import type { Writer } from '../assembly/writer.js';
import { INT_MIN, isConstant, type Instruction } from '../ir/ir.js';
import { isRegister } from '../registers/locations.js';
import { inRegister, load, move, operand, reads, workplace } from './operands.js';
import { NAMES_32, NAMES_64, R11, RAX, RDX } from './registers.js';

/** An instruction that overwrites its first operand. */
export function emitBinary(out: Writer, name: string, instruction: Instruction): void {
  let a = instruction.a!;
  let b = instruction.b!;
  let register = workplace(instruction);
  if (instruction.op !== 'subtract' && b.location === register) {
    b = a;
    a = instruction.b!;
  }
  if (a.location === instruction.location && b.op === 'constant' && name !== 'imull') {
    return out.op(name, operand(out, b, false), operand(out, a, false));
  }
  if (a.location !== register && reads(b, register)) register = RAX;
  const source = operand(out, b, false);
  load(out, a, register, false);
  out.op(name, source, NAMES_32[register]);
  move(out, register, instruction.location, false);
}

export function emitAdd(out: Writer, add: Instruction): void {
  const { location } = add;
  const a = add.a!;
  const b = add.b!;
  const savesMove = isRegister(a.location) && a.location !== location && b.location !== location;
  if (savesMove && b.op === 'constant') {
    finish(out, 'leal', `${b.immediate}(${NAMES_64[a.location]})`, add);
  } else if (savesMove && isRegister(b.location)) {
    finish(out, 'leal', `(${NAMES_64[a.location]},${NAMES_64[b.location]})`, add);
  } else {
    emitBinary(out, 'addl', add);
  }
}

export function emitSubtract(out: Writer, subtract: Instruction): void {
  if (!isConstant(subtract.a!, 0)) return emitBinary(out, 'subl', subtract);
  const register = workplace(subtract);
  load(out, subtract.b!, register, false);
  out.op('negl', NAMES_32[register]);
  move(out, register, subtract.location, false);
}

export function emitMultiply(out: Writer, multiply: Instruction): void {
  const a = multiply.a!;
  const b = multiply.b!;
  if (b.op !== 'constant' || a.op === 'constant') return emitBinary(out, 'imull', multiply);
  const factor = b.immediate;
  if (factor === 2 || factor === 3 || factor === 5 || factor === 9) {
    const source = NAMES_64[inRegister(out, a, RAX)];
    finish(out, 'leal', `(${source},${source},${factor - 1})`, multiply);
  } else if (
    (factor === 4 || factor === 8) &&
    isRegister(a.location) &&
    a.location !== multiply.location
  ) {
    finish(out, 'leal', `(,${NAMES_64[a.location]},${factor})`, multiply);
  } else if (factor > 0 && (factor & (factor - 1)) === 0) {
    emitShift(out, 'sall', 31 - Math.clz32(factor), multiply);
  } else {
    finish(out, 'imull', `$${factor}, ${operand(out, a, false)}`, multiply);
  }
}

export function emitShift(out: Writer, name: string, count: number, shift: Instruction): void {
  const register = workplace(shift);
  load(out, shift.a!, register, false);
  out.op(name, `$${count}`, NAMES_32[register]);
  move(out, register, shift.location, false);
}

export function emitMultiplyHigh(out: Writer, multiply: Instruction): void {
  const register = multiply.isPlain ? workplace(multiply) : RAX;
  const name = NAMES_64[register];
  if (multiply.isPlain) load(out, multiply.a!, register, false);
  else out.op('movslq', NAMES_32[inRegister(out, multiply.a!, RAX)], name);
  out.op('movl', `$${multiply.b!.immediate >>> 0}`, '%r11d');
  out.op('imulq', '%r11', name);
  out.op('sarq', `$${multiply.immediate}`, name);
  move(out, register, multiply.location, false);
}

export function emitDivision(out: Writer, division: Instruction): void {
  const a = division.a!;
  const b = division.b!;
  const result = division.op === 'divide' ? RAX : RDX;
  const divisor = b.op === 'constant' || b.location === RDX ? R11 : b.location;
  load(out, b, divisor, false);
  load(out, a, RAX, false);
  const name = divisor === R11 ? '%r11d' : operand(out, b, false);

  if (division.isPlain) {
    out.op('xorl', '%edx', '%edx');
    out.op('divl', name);
  } else if (a.low > INT_MIN || b.low >= 0 || b.high < -1) {
    out.op('cltd');
    out.op('idivl', name);
  } else {
    // The processor traps on the least int over -1, where DIL wraps.
    out.op('cmpl', '$-1', name);
    out.op('jne', '1f');
    if (result === RAX) out.op('negl', '%eax');
    else out.op('xorl', '%edx', '%edx');
    out.op('jmp', '2f');
    out.label('1');
    out.op('cltd');
    out.op('idivl', name);
    out.label('2');
  }
  move(out, result, division.location, false);
}

/** An instruction that only writes its last operand. */
function finish(out: Writer, name: string, source: string, result: Instruction): void {
  const register = workplace(result);
  out.op(name, source, NAMES_32[register]);
  move(out, register, result.location, false);
}
