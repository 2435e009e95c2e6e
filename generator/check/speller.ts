// Finds the name that a misspelt one was meant to be.

import { distance } from 'fastest-levenshtein';

/** Each search reads every name, so a grammar with more slips than this gets no more help. */
const MAX_SEARCHES = 100;
const MAX_NAME_LENGTH = 100;

export class Speller {
  readonly #names: readonly string[];
  #searches = 0;

  constructor(names: readonly string[]) {
    this.#names = names;
  }

  suggest(misspelt: string): string | undefined {
    if (++this.#searches > MAX_SEARCHES || misspelt.length > MAX_NAME_LENGTH) return undefined;
    const wanted = misspelt.toLowerCase();
    let best: string | undefined;
    let tooFar = Math.floor(wanted.length / 3) + 1;
    for (const name of this.#names) {
      if (Math.abs(name.length - wanted.length) >= tooFar) continue;
      const edits = countEdits(wanted, name.toLowerCase());
      if (edits < tooFar) [best, tooFar] = [name, edits];
    }
    return best;
  }
}

/** Two letters that changed places are one slip. */
function countEdits(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && [...a].sort().join() === [...b].sort().join() ? 1 : edits;
}
