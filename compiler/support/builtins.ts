// The built-in functions. They go through C's stdio, and so interleave with a C program's own.

import { BUILTINS, type BuiltinSymbol } from '../ir/builtins.js';
import { INT_MIN, type Instruction } from '../ir/ir.js';
import { fail } from './failures.js';
import type { Library } from './library.js';
import type { Routine } from './routine.js';
import type { System } from './system.js';

const READ_DIGITS = 'dil.read_digits';
const TOO_LARGE = 'read() found a number that does not fit in an int';

const code = (character: string): number => character.charCodeAt(0);

const BODIES: Record<BuiltinSymbol, (r: Routine, library: Library) => unknown> = {
  [BUILTINS.printInt]: (r, library) => r.callC('printf', library.string(r, '%d\n'), r.param('int')),
  [BUILTINS.printBool]: (r, library) => {
    r.when(r.param('int'), '==', 0, () => r.tailCallC('puts', library.string(r, 'false')));
    r.tailCallC('puts', library.string(r, 'true'));
  },
  [BUILTINS.putchar]: (r) => r.tailCallC('putchar', r.param('int')),
  [BUILTINS.getchar]: (r) => r.tailCallC('getchar'),
  [BUILTINS.read]: read,
};

export function defineBuiltins(
  library: Library,
  system: System,
  isReplaced: (symbol: BuiltinSymbol) => boolean,
): void {
  for (const symbol of Object.values(BUILTINS)) {
    if (isReplaced(symbol)) continue;
    library.define(symbol, (r) => {
      r.probeStack();
      BODIES[symbol](r, library);
    });
  }
  library.define(READ_DIGITS, (r) => readDigits(r, library, system));
}

function read(r: Routine, library: Library): void {
  const line = r.param('int');
  const digits = (first: Instruction): Instruction => r.call(READ_DIGITS, [first, line]);
  function returnPositive(first: Instruction): void {
    const negated = digits(first);
    r.when(negated, '==', INT_MIN, () => fail(library, r, line, TOO_LARGE));
    r.return(r.compute('subtract', 0, negated));
  }

  r.loop([], () => {
    const byte = r.callC('getchar');
    r.when(byte, '==', code('-'), () => r.return(digits(r.callC('getchar'))));
    r.when(byte, '==', code('+'), () => returnPositive(r.callC('getchar')));
    r.when(byte, '!=', code(' '), () => whenOutside(r, byte, '\t\r', () => returnPositive(byte)));
    return [];
  });
}

/** Gives the number negated, since below zero there is room for one int more. */
function readDigits(r: Routine, library: Library, system: System): void {
  const [first, line] = [r.param('int'), r.param('int')];
  whenOutside(r, first, '09', () => fail(library, r, line, 'read() found no integer'));
  r.loop([r.compute('subtract', code('0'), first)], () => {
    const sum = r.param('int');
    const byte = r.callC('getchar');
    whenOutside(r, byte, '09', () => {
      r.callC('ungetc', byte, r.libraryVariable(system.stdin));
      r.return(sum);
    });
    r.when(sum, '<', Math.trunc(INT_MIN / 10), () => fail(library, r, line, TOO_LARGE));
    const digit = r.compute('add', byte, -code('0'));
    const next = r.compute('subtract', r.compute('multiply', sum, 10), digit);
    r.when(next, '>', 0, () => fail(library, r, line, TOO_LARGE));
    return [next];
  });
}

/** `range` is a first and a last character. */
function whenOutside(r: Routine, byte: Instruction, range: string, then: () => void): void {
  r.when(byte, '<', range.charCodeAt(0), then);
  r.when(byte, '>', range.charCodeAt(1), then);
}
