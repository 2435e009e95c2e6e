import { BUILTINS, type BuiltinSymbol } from '../ir/builtins.js';
import { BOOL, INT, NOTHING, type Type } from './symbols.js';

export interface Builtin {
  readonly symbol: BuiltinSymbol;
  readonly params: readonly Type[];
  readonly result: Type;
}

/** Each built-in function's forms. */
export const BUILTIN_FORMS: ReadonlyMap<string, readonly Builtin[]> = new Map([
  [
    'print',
    [
      { symbol: BUILTINS.printInt, params: [INT], result: NOTHING },
      { symbol: BUILTINS.printBool, params: [BOOL], result: NOTHING },
    ],
  ],
  ['read', [{ symbol: BUILTINS.read, params: [], result: INT }]],
  ['putchar', [{ symbol: BUILTINS.putchar, params: [INT], result: NOTHING }]],
  ['getchar', [{ symbol: BUILTINS.getchar, params: [], result: INT }]],
]);
