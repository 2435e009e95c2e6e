// Which terminals can stand next to each other.

import { type OldGrammar, symbolsIn } from '../model.js';
import { expand } from './expand.js';

/** It follows whatever can end the input. */
export const LAST = 'nothing more';

/** Gives the test of whether `second` can come right after `first`. */
export function findNeighbours({
  rules: written,
  goals,
}: OldGrammar): (first: string, second: string) => boolean {
  const { rules } = expand(written, () => true);
  const productions = rules.flatMap(({ name, alternatives }) =>
    alternatives.map(({ elements }) => ({
      name,
      symbols: symbolsIn(elements).map((each) => each.name),
    })),
  );
  const names = new Set(rules.map(({ name }) => name));
  const nullable = new Set<string>();
  const [firsts, follows] = [new Map<string, Set<string>>(), new Map<string, Set<string>>()];
  const firstOf = (symbol: string): Iterable<string> =>
    names.has(symbol) ? (firsts.get(symbol) ?? []) : [symbol];

  let grew = true;
  const add = (sets: typeof firsts, symbol: string, terminals: Iterable<string>): void => {
    const set = sets.get(symbol) ?? new Set();
    const { size } = set;
    for (const terminal of terminals) set.add(terminal);
    sets.set(symbol, set);
    grew ||= set.size > size;
  };
  for (const goal of goals) add(follows, goal, [LAST]);
  while (grew) {
    grew = false;
    // Firsts pass up a chain of rules and follows pass down it, so the rounds take turns in direction.
    for (const { name, symbols } of productions.reverse()) {
      // Backwards: what can start the rest of the production, and whether that can be empty.
      let [rest, isOpen] = [[] as string[], true];
      for (const symbol of symbols.toReversed()) {
        add(follows, symbol, isOpen ? [...rest, ...(follows.get(name) ?? [])] : rest);
        rest = [...firstOf(symbol), ...(nullable.has(symbol) ? rest : [])];
        isOpen &&= nullable.has(symbol);
      }
      add(firsts, name, rest);
      if (isOpen && !nullable.has(name)) grew = !!nullable.add(name);
    }
  }
  return (first, second) => follows.get(first)?.has(second) ?? false;
}
