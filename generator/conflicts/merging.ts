// Tells which conflicts come from LALR's merging alone, by looking for them under IELR(1).
// Merging never makes a shift/reduce conflict, so only pairs of reductions are asked about.

import { buildAutomaton } from '../lr/index.js';
import type { Automaton, State, StateId } from '../model/automaton.js';
import type { Grammar, ProductionId, TokenId } from '../model/grammar.js';

type MergingTest = (state: StateId, token: TokenId, pair: readonly ProductionId[]) => boolean;

export function testForMerging(grammar: Grammar, lalr: Automaton): MergingTest {
  if (grammar.method === 'ielr' || lalr.conflicts.every(({ shift }) => shift)) return () => false;
  const ielr = buildAutomaton({ ...grammar, method: 'ielr' }).automaton;
  if (!ielr) return () => false;

  const cores = new Map<string, number>();
  const coreOf = ({ kernel }: State): number => {
    const key = kernel.map(({ production, dot }) => `${production}.${dot}`).join();
    if (!cores.has(key)) cores.set(key, cores.size);
    return cores.get(key)!;
  };
  const lalrCores = lalr.states.map(coreOf);
  const ielrCores = ielr.states.map(coreOf);

  const remaining = new Map<string, Set<ProductionId>[]>();
  for (const { state, token, productions } of ielr.conflicts) {
    const key = `${ielrCores[state]} ${token}`;
    if (!remaining.has(key)) remaining.set(key, []);
    remaining.get(key)!.push(new Set(productions));
  }
  return (state, token, pair) =>
    !remaining
      .get(`${lalrCores[state]} ${token}`)
      ?.some((rivals) => pair.every((production) => rivals.has(production)));
}
