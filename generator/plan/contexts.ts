// Decides ahead of time where the parser can take a contextual token. A state that has no action
// for it never can. One that has is taken at its word: if the stack then refuses the token, `run`
// undoes its moves, and the runtime decides by a trial.

import { NEXT_DOCUMENT, WITHIN_DOCUMENT } from '../../runtime/format.js';
import type { Automaton, State } from '../model/automaton.js';
import { END_TOKEN, type Grammar, type TokenId } from '../model/grammar.js';
import { indexIn } from '../model/transitions.js';

export interface Contexts {
  /** Rows of flags, end to end. Each has a column that is always set, and then those asked for. */
  readonly takes: readonly number[];
  /** By state: where its row begins. */
  readonly rowStarts: readonly number[];
}

function hasAction({ shifts, reductions }: State, token: TokenId): boolean {
  return (
    shifts.has(token) ||
    reductions.some(({ lookaheads }) => lookaheads[indexIn(lookaheads, token)] === token)
  );
}

/** A column tells whether a state can take any of some tokens. */
export function planContexts(
  { goals }: Grammar,
  { states }: Automaton,
  columns: readonly (readonly TokenId[])[],
): Contexts {
  const takesAny = (state: State, tokens: readonly TokenId[]): boolean =>
    tokens.some((token) => hasAction(state, token));
  const opens = columns.map((tokens) => goals.some((_, goal) => takesAny(states[goal]!, tokens)));
  const takes: number[] = [];
  const known = new Map<string, number>();
  const rowStarts = states.map((state) => {
    const mayEnd = hasAction(state, END_TOKEN);
    const flags = columns.map(
      (tokens, column) =>
        (takesAny(state, tokens) ? WITHIN_DOCUMENT : 0) |
        (mayEnd && opens[column] ? NEXT_DOCUMENT : 0),
    );
    const key = flags.join('');
    if (!known.has(key)) {
      known.set(key, takes.length);
      for (const flag of [WITHIN_DOCUMENT, ...flags]) takes.push(flag);
    }
    return known.get(key)!;
  });
  return { takes, rowStarts };
}
