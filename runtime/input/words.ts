/** How many bytes of three little-endian words come before the first that is not zero. */
export function countUnmarked(first: number, second: number, third: number): number {
  const a = (32 - Math.clz32((first - 1) & ~first)) >> 3;
  const b = (32 - Math.clz32((second - 1) & ~second)) >> 3;
  const c = (32 - Math.clz32((third - 1) & ~third)) >> 3;
  return a + ((b + (c & -(b >> 2))) & -(a >> 2));
}
