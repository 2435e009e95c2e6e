// Matches as JavaScript does, but without backtracking: threads are kept in the order in which it
// would try them, and one that reaches the end drops all those after it (Pike's method).

import type { ClassId } from '../../model/dfa.js';
import { ALWAYS, type Condition, NEVER } from '../conditions.js';
import { NONE } from '../thompson.js';
import type { Threads, Walker } from '../walker.js';

/** What `entries` lead to without reading, most preferred first. */
export function orderedClosure(walker: Walker, entries: Threads, before: ClassId): number[] {
  const { conditions, nfa } = walker;
  const threads: number[] = [];
  const tried = new Map<number, Condition>();
  let ended = NEVER;
  const pending: [id: number, condition: Condition, roundIsEmpty: boolean][] = [];
  for (let i = entries.length - 2; i >= 0; i -= 2)
    pending.push([entries[i]!, entries[i + 1]!, false]);

  for (let top = pending.pop(); top && ended !== ALWAYS; top = pending.pop()) {
    const [id, offered, roundIsEmpty] = top;
    if (id === NONE) continue;
    walker.spend(10);
    const state = nfa.states[id]!;
    const key = 2 * id + Number(roundIsEmpty && state.kind !== 'read');
    const condition = conditions.unless(offered, conditions.or(ended, tried.get(key) ?? NEVER));
    if (condition === NEVER) continue;
    tried.set(key, conditions.or(tried.get(key) ?? NEVER, condition));

    if (state.kind === 'read' || state.kind === 'accept') {
      threads.push(id, condition);
      if (state.kind === 'accept') ended = conditions.or(ended, condition);
    } else if (state.kind !== 'leave-round' || !roundIsEmpty) {
      pending.push(
        [state.other, condition, roundIsEmpty],
        [
          state.next,
          walker.pass(state, condition, before),
          roundIsEmpty || state.kind === 'enter-round',
        ],
      );
    }
  }
  return threads;
}
