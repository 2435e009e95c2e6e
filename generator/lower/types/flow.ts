// Sets of node types that flow into one another, solved in one pass over their components.

import { components } from '../../check/components.js';
import type { Span } from '../../model/diagnostic.js';
import { Budget, MAX_INFERENCE_STEPS } from '../../read/limits.js';

/** A node type, or a set whose types all flow on. */
export type Source = string | TypeSet;

export interface TypeSet {
  readonly sources: Set<Source>;
  /** What to blame if it grows too large. */
  readonly span: Span;
  /** Sorted. Known once the flow is solved. */
  types: readonly string[];
}

export class Flow {
  readonly #sets: TypeSet[] = [];

  newSet(span: Span): TypeSet {
    const set = { sources: new Set<Source>(), span, types: [] };
    this.#sets.push(set);
    return set;
  }

  solve(): void {
    const budget = new Budget(
      MAX_INFERENCE_STEPS,
      (limit) => `inferring the node types takes more than ${limit} steps; use fewer types`,
    );
    const setsIn = ({ sources }: TypeSet): TypeSet[] => {
      return [...sources].filter((source) => typeof source !== 'string');
    };
    for (const component of components(this.#sets, setsIn)) {
      const sources = component.flatMap((set) => [...set.sources]);
      const lists = new Set(
        sources.map((source) => (typeof source === 'string' ? [source] : source.types)),
      );
      const types = unite([...lists], (steps) => budget.spend(steps, component[0]!.span));
      for (const set of component) set.types = types;
    }
  }
}

function unite(lists: (readonly string[])[], spend: (steps: number) => void): readonly string[] {
  const [only, another] = lists.filter((list) => list.length > 0);
  if (!another) return only ?? [];
  const types = new Set<string>();
  for (const list of lists) {
    spend(list.length);
    for (const type of list) types.add(type);
  }
  return [...types].sort();
}
