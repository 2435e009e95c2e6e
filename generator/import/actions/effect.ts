// What a scanner's action does, as far as a grammar can say it.

export type Outcome =
  | { readonly kind: 'token'; readonly name: string }
  /** The token is named by the matched text, perhaps with its case changed. */
  | { readonly kind: 'text'; readonly folding: 'upper' | 'lower' | undefined }
  | { readonly kind: 'skip' | 'error' | 'end' | 'unknown' };

export type Change =
  { readonly kind: 'pop' } | { readonly kind: 'push' | 'switch'; readonly state: string };

export interface Effect {
  readonly outcome: Outcome;
  readonly changes: readonly Change[];
  /** How many characters of the match it keeps, if it gives the rest back. */
  readonly keeps: number | undefined;
}

/** What an action can find out without the user's variables. */
export interface Situation {
  readonly state: string;
  readonly states: readonly string[];
  readonly isEmpty: boolean;
  readonly isOneCharacter: boolean;
}

export function describeEffect({ outcome, changes, keeps }: Effect): string {
  const steps = changes.map((change) =>
    change.kind === 'pop' ? 'leaves the state' : `enters ${change.state}`,
  );
  const endings = {
    text: 'returns its text',
    skip: keeps === 0 ? 'reads the text again' : 'skips the text',
    error: 'fails',
    end: 'ends the input',
    unknown: 'returns some token',
  };
  const ending = outcome.kind === 'token' ? `returns ${outcome.name}` : endings[outcome.kind];
  return [...steps, ending].join(' and ');
}
