import { readFileSync } from 'node:fs';

/** Each program's standard input: for timing, for a quick trial, and for counting instructions. */
const INPUTS = {
  sieve: { timed: 800, quick: 2, counted: 8 },
  quicksort: { timed: 5_000_000, quick: 1000, counted: 200_000 },
  matrix: { timed: 100, quick: 1, counted: 1 },
  calls: { timed: 100, quick: 1, counted: 1 },
  tree: { timed: 100, quick: 1, counted: 1 },
  queens: { timed: 13, quick: 7, counted: 11 },
  digits: { timed: 2_000_000, quick: 1000, counted: 100_000 },
  distance: { timed: 15_000, quick: 100, counted: 2000 },
};

export const PROGRAMS = Object.entries(INPUTS).map(([name, inputs]) => ({
  name,
  inputs,
  source: readFileSync(new URL(`programs/${name}.dil`, import.meta.url), 'utf8'),
}));
