// What the run-time support shares with the back ends. Its symbols are local and hold a dot, which
// no DIL or C name can, so any number of modules link together.

/** Each takes the line. `index` then takes the index and the array. */
export const FAIL = {
  index: 'dil.fail_index',
  null: 'dil.fail_null',
  zero: 'dil.fail_zero',
  negative: 'dil.fail_negative',
};
/** Takes the length and the line. */
export const NEW_ARRAY = 'dil.new_array';
/** Starts a new chunk. Takes the number of bytes that must fit, and the line. */
export const REFILL = 'dil.refill';
/** A back end's own way into REFILL, which keeps every register that the allocator hands out. */
export const REFILL_KEEPING = 'dil.refill_keeping';
/** Each thread's two pointers: to its next free byte, and to the end of its chunk. */
export const HEAP = 'dil.heap';
export const HEAP_SIZE = 16;
/** All of a module's code lies between these labels. */
export const TEXT_START = '.Ltext_start';
export const TEXT_END = '.Ltext_end';

/** An array is its length, then its elements. */
export const ELEMENTS_OFFSET = 4;
/** The smallest guard below a stack. No step down the stack may be longer. */
export const PAGE = 4096;
/** More stack than any C function that we call needs. */
export const C_STACK_PAGES = 4;
