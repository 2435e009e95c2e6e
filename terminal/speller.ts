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
    const typed = text.toLowerCase();
    const letters = new Set(typed);
    let closest: Spelt | undefined;
    let allowed = Math.floor((text.length + 1) / 3);
    for (const candidate of candidates()) {
      if (candidate.text === '' || Math.abs(candidate.text.length - text.length) > allowed)
        continue;
      const meant = candidate.text.toLowerCase();
      // Each letter that was never typed is a slip, which rules out most names cheaply.
      if ([...meant].filter((letter) => !letters.has(letter)).length > allowed) continue;
      const slips = countSlips(typed, meant);
      if (slips > allowed) continue;
      closest = candidate;
      allowed = slips - 1;
    }
    return closest;
  }
}

/** The fewest letters added, dropped, changed, or swapped with the next. */
function countSlips(typed: string, meant: string): number {
  // Row i holds the counts between the first i typed letters and each start of the meant name.
  const rows = [Array.from({ length: meant.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= typed.length; i++) {
    const above = rows[i - 1]!;
    const row = [i];
    for (let j = 1; j <= meant.length; j++) {
      const changed = above[j - 1]! + (typed[i - 1] === meant[j - 1] ? 0 : 1);
      const isSwap =
        i > 1 && j > 1 && typed[i - 1] === meant[j - 2] && typed[i - 2] === meant[j - 1];
      const swapped = isSwap ? rows[i - 2]![j - 2]! + 1 : Infinity;
      row.push(Math.min(changed, swapped, above[j]! + 1, row[j - 1]! + 1));
    }
    rows.push(row);
  }
  return rows[typed.length]![meant.length]!;
}
