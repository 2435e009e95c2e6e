// Searches backwards from a conflict for stacks on which its reductions lead to a shift of its
// token. LALR's look-aheads only say that there is such a stack; the shortest one seldom is.

import type { StateId } from '../../model/automaton.js';
import type { ProductionId, RuleId, TokenId } from '../../model/grammar.js';
import { MAX_COST, priorityOf } from './costs.js';
import { Queue } from './queue.js';
import type { Simulator, Stack, Underflow } from './simulator.js';

/** What one of the reductions may still come to. Nothing is left of it once the token is shifted. */
type Prospect = 'shifted' | readonly Underflow[];

/** The top of a stack, linked from its lowest state upwards. */
interface Top {
  readonly state: StateId;
  readonly above: Top | undefined;
  readonly cost: number;
  readonly prospects: readonly Prospect[];
}

/** Up to `count` stacks with `state` on top, shortest first. */
export function findContexts(
  simulator: Simulator,
  { state, token }: { state: StateId; token: TokenId },
  productions: readonly ProductionId[],
  count: number,
): Stack[] {
  const { grammar, costs, predecessors } = simulator.table;
  const found: Stack[] = [];
  const visits = new Map<string, number>();
  const queue = new Queue<Top>();
  const prospects = productions.map((production) => {
    const { rule, uses } = grammar.productions[production]!;
    return [{ rule, depth: uses.length }];
  });
  queue.add({ state, above: undefined, cost: 0, prospects }, 0);

  for (const top of queue.drain()) {
    if (found.length === count || !simulator.spend(5)) break;
    const here = top.prospects.map((prospect) => pursue(simulator, top.state, token, prospect));
    if (here.some((prospect) => prospect.length === 0)) continue;
    const key = JSON.stringify([top.state, here]);
    visits.set(key, (visits.get(key) ?? 0) + 1);
    if (visits.get(key)! > count) continue;

    if (simulator.table.isStart(top.state)) {
      if (here.every((prospect) => prospect === 'shifted')) found.push(toStack(simulator, top));
      continue;
    }
    const cost = top.cost + costs.ofUse(simulator.table.symbolInto(top.state));
    const lower = here.map(oneStateLower);
    simulator.spend(predecessors[top.state]!.length);
    for (const below of predecessors[top.state]!) {
      const priority = priorityOf(cost, costs.toReach(below));
      if (priority > MAX_COST) continue;
      queue.add({ state: below, above: top, cost, prospects: lower }, priority);
    }
  }
  return found;
}

/** Carries on with the reductions that reach down to just this state. */
function pursue(
  simulator: Simulator,
  state: StateId,
  token: TokenId,
  prospect: Prospect,
): Prospect {
  if (prospect === 'shifted') return prospect;
  const after = (rule: RuleId): Stack =>
    simulator.replace(simulator.push(undefined, state), 0, rule);
  const deeper = prospect.filter(({ depth }) => depth > 0);
  for (const { rule } of prospect.filter(({ depth }) => depth === 0)) {
    const { shifted, underflows } = simulator.read({ stack: after(rule), trail: undefined }, token);
    if (shifted.length > 0) return 'shifted';
    deeper.push(...underflows);
  }
  return [...new Map(deeper.map((each) => [`${each.rule} ${each.depth}`, each])).values()];
}

function oneStateLower(prospect: Prospect): Prospect {
  if (prospect === 'shifted') return prospect;
  return prospect.map(({ rule, depth }) => ({ rule, depth: depth - 1 }));
}

function toStack(simulator: Simulator, whole: Top): Stack {
  let stack = simulator.push(undefined, whole.state);
  for (let top = whole.above; top; top = top.above) stack = simulator.push(stack, top.state);
  return stack;
}
