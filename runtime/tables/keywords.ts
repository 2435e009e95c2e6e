// The hash table in which `run` looks a word up among the keywords.

/** A word is looked up by this many of its first codes. */
export const KEY_LENGTH = 8;

/** Those codes as two little-endian numbers, padded with zeros. `mask` has the bits that count. */
export function wordKey(word: string, mask: number): [number, number] {
  const key: [number, number] = [0, 0];
  for (let i = 0; i < word.length; i++)
    key[i >> 2]! |= (word.charCodeAt(i) & mask) << (8 * (i & 3));
  return key;
}

/** Four numbers a slot: the two halves of a word's key, its token, and its column in `takes`. */
export function wordMap(
  size: number,
  mask: number,
  entries: readonly [slot: number, word: string, token: number, column?: number][],
): Int32Array {
  const map = new Int32Array(4 * size);
  for (const [slot, word, token, column = 0] of entries)
    map.set([...wordKey(word, mask), token, column], 4 * slot);
  return map;
}

/** The bits of a key's second half, by the word's length. Its first half's are four further on. */
export function keyMasks(mask: number): Int32Array {
  const maskOf = (length: number): number => wordKey('\xff'.repeat(length), mask)[1];
  return Int32Array.from({ length: KEY_LENGTH + 5 }, (_, n) => maskOf(Math.min(n, KEY_LENGTH)));
}
