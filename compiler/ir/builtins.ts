/** The symbols of the routines behind DIL's built-in functions. */
export const BUILTINS = {
  printInt: 'dil.print_int',
  printBool: 'dil.print_bool',
  /** Takes the line to report if there is no integer. */
  read: 'dil.read',
  putchar: 'dil.putchar',
  getchar: 'dil.getchar',
} as const;

export type BuiltinSymbol = (typeof BUILTINS)[keyof typeof BUILTINS];
