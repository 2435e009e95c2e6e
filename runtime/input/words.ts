/** How many bytes of a little-endian word come before the first that is not zero. */
export function countUnmarked(word: number): number {
  return (31 - Math.clz32(word & -word)) >> 3;
}
