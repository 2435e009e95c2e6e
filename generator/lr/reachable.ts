// Drops the states that nothing leads to.

import type { StateId } from '../model/automaton.js';
import type { Lr0State } from './lr0.js';

export interface Reachable {
  /** In their old order, with their targets renumbered. */
  readonly states: readonly Lr0State[];
  /** By new number: the old one. */
  readonly oldIds: readonly StateId[];
}

export function keepReachable(states: readonly Lr0State[], goalCount: number): Reachable {
  const reached = new Uint8Array(states.length);
  const oldIds = Array.from({ length: goalCount }, (_, start): StateId => start);
  for (const state of oldIds) {
    const { targets } = states[state]!;
    for (let i = 0; i < targets.length; i++) {
      const target = targets[i]!;
      if (!reached[target]) oldIds.push(target);
      reached[target] = 1;
    }
  }
  oldIds.sort((a, b) => a - b);
  if (oldIds.length === states.length) return { states, oldIds };

  const newIds = new Int32Array(states.length);
  oldIds.forEach((oldId, newId) => (newIds[oldId] = newId));
  const renumber = (state: Lr0State): Lr0State => ({
    ...state,
    targets: state.targets.map((target) => newIds[target]!),
  });
  return { states: oldIds.map((oldId) => renumber(states[oldId]!)), oldIds };
}
