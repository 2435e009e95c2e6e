// For productions whose values can't be told apart by their places on the stack.

import type { Rework } from '../format.js';
import { applyAction, type Draft } from './builder.js';
import type { ParserState } from './state.js';

interface Labelled {
  readonly field: string;
  readonly value: unknown;
}

/** Applies a plan that lists each symbol with values. */
export function reworkValues(parser: ParserState, slot: number, plan: readonly Rework[]): void {
  const { values, heights, top } = parser;
  let removed = 0;
  plan.forEach(({ at, leaf, field, drop }, index) => {
    const next = plan[index + 1];
    const from = (heights[slot + at]! -= removed);
    const to = (next === undefined ? top : heights[slot + next.at]!) - removed;
    if (leaf === undefined && field === undefined && !drop) return;
    parser.floor = Math.min(parser.floor, from);
    if (leaf !== undefined && !drop) {
      const node: Draft = { ...(values[from] as Draft), type: leaf };
      if (parser.locate !== undefined) node.loc = parser.locate(node.start, node.end);
      values[from] = applyAction(parser.actions, leaf, node);
    }
    if (drop || (leaf !== undefined && values[from] === undefined)) {
      values.copyWithin(from, to, top - removed);
      removed += to - from;
    } else if (field !== undefined) {
      for (let i = from; i < to; i++) values[i] = { field, value: values[i] } satisfies Labelled;
    }
  });
  parser.top -= removed;
}

/** The values in a range that `reworkValues` labelled with a field. */
export function pickField(
  values: readonly unknown[],
  from: number,
  to: number,
  field: string,
): unknown[] {
  const picked: unknown[] = [];
  for (let i = from; i < to; i++) {
    const entry = values[i] as Labelled;
    if (entry.field === field) picked.push(entry.value);
  }
  return picked;
}
