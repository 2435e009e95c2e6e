// Sizes in bytes, which are the same on every target.

/** As a parameter. A field or a slot holds a bool as an int. */
export const BOOL_SIZE = 1;
export const INT_SIZE = 4;
export const POINTER_SIZE = 8;
export const SLOT_SIZE = 8;

export function roundUp(offset: number, size: number): number {
  return Math.ceil(offset / size) * size;
}
