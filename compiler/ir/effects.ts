/**
 * What a piece of code may do, as a set of bits. Memory is divided into regions that cannot
 * overlap, and a region's bit means "may write there".
 */
export type Effects = number;

export const NO_EFFECTS = 0;
/** Allocates or reads the heap, so that two like calls may give different results. */
export const USES_HEAP = 1;
export const WRITES_ELEMENTS = 2;
export const ALL_EFFECTS = -1;

const FIELD_REGIONS = 30;

/** The region of a module's nth field. Fields share regions when there are many. */
export function fieldRegion(serial: number): Effects {
  return 4 << (serial % FIELD_REGIONS);
}
