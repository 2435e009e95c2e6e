// Seeded choices, and the words that the inputs are made of.

export const WORDS = `
  account active address amount answer array balance batch begin block border bottom branch buffer
  cache carry cell channel child column config count cursor data delta depth digit edge entry event
  factor field filter first flag format frame graph group handle header height high index input item
  key label last layer left length level limit line link list low mask match message middle mode name
  next node number offset order output owner page parent path pivot point port price query queue range
  rank rate record region result right root row sample scale score seed size slot source span stack
  start state status step stride sum table target temp text time title token top total unit user
  value vertex weight width window word`
  .trim()
  .split(/\s+/);

export const capitalise = (word) => word[0].toUpperCase() + word.slice(1);

export class Random {
  constructor(seed) {
    this.state = seed;
  }

  /** In [0, 1): a Weyl sequence through an integer hash. */
  fraction() {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  /** Both ends are included. */
  between(low, high) {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  pick(items) {
    return items[this.between(0, items.length - 1)];
  }

  /** Calls one maker of `[weight, make]` pairs. */
  weighted(...choices) {
    let left = this.fraction() * choices.reduce((sum, [weight]) => sum + weight, 0);
    return choices.find(([weight]) => (left -= weight) < 0)[1]();
  }

  several(low, high, make) {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }

  /** Different items, in a random order. */
  sample(items, count) {
    const left = [...items];
    return Array.from({ length: count }, () => left.splice(this.between(0, left.length - 1), 1)[0]);
  }

  phrase(low, high, words = WORDS) {
    return this.several(low, high, () => this.pick(words)).join(' ');
  }

  identifier() {
    return this.weighted(
      [3, () => this.pick([...'ijknxyabp'])],
      [5, () => this.pick(WORDS)],
      [2, () => this.pick(WORDS) + capitalise(this.pick(WORDS))],
    );
  }
}

/** Makes pieces until they hold `size` bytes. */
export function fill(size, make) {
  const pieces = [];
  for (let total = 0; total < size; total += Buffer.byteLength(pieces.at(-1)) + 1) {
    pieces.push(make(pieces.length));
  }
  return pieces;
}
