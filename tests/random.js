// Seeded choices for the property tests.

/** Multiplies the work of the random tests, for a long run. */
export const ROUNDS = Number(process.env.ROUNDS ?? 1);

export function seeded(seed) {
  // xorshift32, from a mixed seed so that neighbouring seeds part at once.
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  /** From 0 up to, but not including, `limit`. */
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  return {
    below,
    percent: (chance) => below(100) < chance,
    pick: (items) => items[below(items.length)],
    several: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make),
  };
}
