import { FIRST_SLOT } from './locations.js';

/** Reused, since making a typed array costs more than allocating a small procedure's registers. */
let bits = new Int32Array(0);

/** For each register, a bit for each position at which it is taken. One exists at a time. */
export class Occupancy {
  private readonly words: number;

  constructor(positions: number) {
    this.words = (positions >> 5) + 1;
    const size = this.words * FIRST_SLOT;
    if (bits.length < size) bits = new Int32Array(2 * size);
    else bits.fill(0, 0, size);
  }

  isTakenAt(register: number, position: number): boolean {
    return (bits[register * this.words + (position >> 5)]! & (1 << position)) !== 0;
  }

  isFree(register: number, ranges: readonly number[]): boolean {
    const base = register * this.words;
    for (let i = 0; i < ranges.length; i += 2) {
      const first = ranges[i]!;
      const last = ranges[i + 1]! - 1;
      for (let word = first >> 5; word <= last >> 5; word++) {
        if (bits[base + word]! & maskIn(word, first, last)) return false;
      }
    }
    return true;
  }

  take(register: number, ranges: readonly number[]): void {
    const base = register * this.words;
    for (let i = 0; i < ranges.length; i += 2) {
      const first = ranges[i]!;
      const last = ranges[i + 1]! - 1;
      for (let word = first >> 5; word <= last >> 5; word++) {
        bits[base + word]! |= maskIn(word, first, last);
      }
    }
  }
}

/** The bits of one word that lie from `first` to `last`. Shifts take their count modulo 32. */
function maskIn(word: number, first: number, last: number): number {
  const fromFirst = word === first >> 5 ? -1 << first : -1;
  return word === last >> 5 ? fromFirst & ~(-2 << last) : fromFirst;
}
