// Numbers things by their names, so that adding one to a grammar moves few of the others, and the
// generated module changes little.

/** FNV-1a, with its high bits folded in. */
function hash(text: string): number {
  let value = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) value = Math.imul(value ^ text.charCodeAt(i), 0x01000193);
  return (value ^ (value >>> 15)) >>> 0;
}

/** V8 makes a jump table of a `switch` whose cases fill a third of their range. */
function rangeFor(count: number): number {
  return 2 ** Math.ceil(Math.log2(1.2 * count + 1));
}

/** Gives each name a number of its own, from `first` up. Equal names take theirs in order. */
export function stableNumbers(names: readonly string[], first: number): number[] {
  const range = rangeFor(names.length);
  const numbers = names.map(() => -1);
  const taken = new Set<number>();
  for (let attempt = 0; taken.size < names.length; attempt++) {
    names.forEach((name, index) => {
      const number = first + (hash(`${attempt} ${name}`) % range);
      if (numbers[index]! >= 0 || taken.has(number)) return;
      taken.add((numbers[index] = number));
    });
  }
  return numbers;
}
