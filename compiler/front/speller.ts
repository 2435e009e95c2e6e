import { distance } from 'fastest-levenshtein';

/** A search reads every name in reach, so their number is bounded. */
const MAX_SEARCHES = 200;
const LONGEST_NAME = 100;

export interface Spelt {
  readonly text: string;
}

/** Finds what to offer in "did you mean". */
export class Speller {
  private searches = 0;

  /** The first of the nearest candidates, if about a third of the letters or fewer differ. */
  closest(text: string, candidates: () => Iterable<Spelt>): Spelt | undefined {
    if (this.searches++ >= MAX_SEARCHES || text.length > LONGEST_NAME) return undefined;
    let closest: Spelt | undefined;
    let allowed = Math.floor((text.length + 1) / 3);
    for (const candidate of candidates()) {
      if (candidate.text === '' || Math.abs(candidate.text.length - text.length) > allowed)
        continue;
      const slips = countSlips(text.toLowerCase(), candidate.text.toLowerCase());
      if (slips > allowed) continue;
      closest = candidate;
      allowed = slips - 1;
    }
    return closest;
  }
}

function countSlips(typed: string, meant: string): number {
  for (let i = 1; i < typed.length; i++) {
    const swapped = typed.slice(0, i - 1) + typed[i] + typed[i - 1] + typed.slice(i + 1);
    if (swapped === meant) return 1;
  }
  return distance(typed, meant);
}
