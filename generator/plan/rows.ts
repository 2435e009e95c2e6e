// Decides what code the parser's states get. Afterwards states that act alike share one row of
// code, a state that is only passed through has none, and those with code are numbered first.

import { formatItem } from '../lr/format-item.js';
import type { Analysis } from '../model/analysis.js';
import type { Item, StateId } from '../model/automaton.js';
import {
  END_TOKEN,
  ERROR_TOKEN,
  type Grammar,
  type ProductionId,
  type RuleId,
  type TokenId,
} from '../model/grammar.js';
import type { Moves } from './moves.js';
import { stableNumbers } from './stable-numbers.js';
import type { Steps } from './steps.js';

interface Reducing {
  readonly rule: RuleId;
  readonly length: number;
  readonly step: number;
}

export type Move =
  | { readonly kind: 'shift'; readonly target: StateId; readonly step: number }
  /** A shift and the reduction that must follow it. The length counts the token. */
  | ({ readonly kind: 'finish' } & Reducing)
  | ({ readonly kind: 'reduce' } & Reducing)
  | { readonly kind: 'error' | 'fork' };

export interface Row {
  readonly states: StateId[];
  readonly cases: readonly { readonly tokens: TokenId[]; readonly move: Move }[];
  readonly otherwise: Move;
  readonly eager: boolean;
}

export interface Rows {
  /** In the grammar's order. None if they are too many for one function. */
  readonly coded: readonly Row[] | undefined;
  /** By state: its number in the generated module. The goals' stay as they are. There may be gaps. */
  readonly numbers: readonly number[];
}

function rowMaker(grammar: Grammar, moves: readonly Moves[], steps: Steps): (state: Moves) => Row {
  const reducing = (production: ProductionId): Reducing => {
    const { rule, uses } = grammar.productions[production]!;
    return {
      rule,
      length: uses.length,
      step: steps.ofHook.get(production) ?? steps.ofProduction[production]!,
    };
  };
  const shiftTo = (target: StateId): Move => {
    const step = steps.ofShift[target]!;
    const { eager, byDefault } = moves[target]!;
    const next = eager ? reducing(byDefault!) : undefined;
    // The tape takes one step a move, and a shift's step must be given the token's own slot.
    const fuses = next && next.length > 0 && (step === 0 || (next.step === 0 && next.length === 1));
    return fuses
      ? { kind: 'finish', ...next, step: step || next.step }
      : { kind: 'shift', target, step };
  };

  return ({ shifts, reductions, errors, byDefault, eager, forks }) => {
    const cases = new Map<string, { tokens: TokenId[]; move: Move }>();
    const settled = new Set([END_TOKEN, ERROR_TOKEN]);
    const add = (token: TokenId, move: Move): void => {
      if (settled.has(token)) return;
      settled.add(token);
      const key = JSON.stringify(move);
      if (!cases.has(key)) cases.set(key, { tokens: [], move });
      cases.get(key)!.tokens.push(token);
    };
    for (const { token } of forks) add(token, { kind: 'fork' });
    for (const [token, target] of shifts) add(token, shiftTo(target));
    for (const { production, lookaheads } of reductions) {
      for (const token of lookaheads) add(token, { kind: 'reduce', ...reducing(production) });
    }
    if (byDefault !== undefined) for (const token of errors) add(token, { kind: 'error' });
    const otherwise: Move =
      byDefault === undefined ? { kind: 'error' } : { kind: 'reduce', ...reducing(byDefault) };
    return { states: [], cases: [...cases.values()], otherwise, eager };
  };
}

function sizeOf({ cases }: Row): number {
  return cases.reduce((size, { tokens }) => size + 1 + (tokens.length - 1) / 4, 1);
}

/** The rows of the states that `run` can come to, unless they take more room than there is. */
function shareRows(
  grammar: Grammar,
  moves: readonly Moves[],
  steps: Steps,
  room: number,
): Row[] | undefined {
  const rowOf = rowMaker(grammar, moves, steps);
  const shared = new Map<string, Row>();
  const reached = new Set([
    ...grammar.goals.keys(),
    ...moves.flatMap(({ gotos }) => [...gotos.values()]),
  ]);
  moves.forEach(({ eager }, state) => eager || reached.add(state));
  let size = 0;
  for (const state of reached) {
    const row = rowOf(moves[state]!);
    const key = JSON.stringify(row);
    if (!shared.has(key) && (size += sizeOf(row)) > room) return undefined;
    if (!shared.has(key)) shared.set(key, row);
    shared.get(key)!.states.push(state);
    for (const { move } of row.cases) if (move.kind === 'shift') reached.add(move.target);
  }
  return [...shared.values()];
}

/** `room` is in moves. */
export function planRows(
  { grammar, automaton }: Analysis,
  moves: readonly Moves[],
  steps: Steps,
  room: number,
): Rows {
  const coded = shareRows(grammar, moves, steps, room);
  if (coded === undefined) return { coded, numbers: [...moves.keys()] };

  const kernelOf = (state: StateId): readonly Item[] => automaton.states[state]!.kernel;
  const inSourceOrder = (a: StateId, b: StateId): number =>
    kernelOf(a)[0]!.production - kernelOf(b)[0]!.production ||
    kernelOf(a)[0]!.dot - kernelOf(b)[0]!.dot ||
    a - b;
  for (const { states } of coded) states.sort(inSourceOrder);
  coded.sort((a, b) => inSourceOrder(a.states[0]!, b.states[0]!));

  const goalCount = grammar.goals.length;
  const named = coded.flatMap(({ states }) => states).filter((state) => state >= goalCount);
  const names = named.map((state) => formatItem(grammar, kernelOf(state)[0]!));
  const chosen = new Map(
    stableNumbers(names, goalCount).map((number, index) => [named[index]!, number]),
  );
  const taken = new Set(chosen.values());
  let free = 0;
  const nextFree = (): number => {
    while (taken.has(free)) free++;
    return free++;
  };
  return { coded, numbers: moves.map((_, state) => chosen.get(state) ?? nextFree()) };
}
