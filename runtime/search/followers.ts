// Default reductions lead a wrong token far down the stack before it fails. It helps to know when it
// would fail on any stack.

import { isShift, operandOf } from '../format.js';
import { actionOf, type Automata, gotosOf } from '../tables/automata.js';

/** Returns a function that says whether some stack under a state lets a token be shifted. */
export function followerTest(automata: Automata): (state: number, token: number) => boolean {
  const known = new Map<number, boolean>();

  function search(first: number, token: number): boolean {
    const states = new Set([first]);
    const rules = new Set<number>();
    for (const state of states) {
      const action = actionOf(automata, state, token);
      if (isShift(action)) return true;
      const rule = automata.rules[operandOf(action)]!;
      if (action === 0 || rules.has(rule)) continue;
      rules.add(rule);
      for (const next of gotosOf(automata, rule)) if (next > 0) states.add(next);
    }
    return false;
  }

  return (state, token) => {
    const key = state * automata.tokens.length + token;
    if (!known.has(key)) known.set(key, search(state, token));
    return known.get(key)!;
  };
}
