// Decides what code the parser's states get. Afterwards states that act alike share one row of
// code, a state that is only passed through has none, and the rows are dealt out over functions
// that V8 will optimise. States are renumbered so that each function's `switch` is dense.

import type { StateId } from '../model/automaton.js';
import {
  END_TOKEN,
  ERROR_TOKEN,
  type Grammar,
  type ProductionId,
  type RuleId,
  type TokenId,
} from '../model/grammar.js';
import type { Budget } from './budget.js';
import type { Moves } from './moves.js';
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
  | { readonly kind: 'error' };

export interface Row {
  readonly states: StateId[];
  readonly cases: readonly { readonly tokens: TokenId[]; readonly move: Move }[];
  readonly otherwise: Move;
  readonly eager: boolean;
  /** It has so many shifts, as after a list of keywords, that it looks them up in the table. */
  readonly wide: boolean;
}

export interface Rows {
  /** The first is in `run` itself. */
  readonly parts: readonly (readonly Row[])[];
  /** By state: its number in the generated module. The start stays 0. */
  readonly numbers: readonly number[];
}

export function planRows(
  grammar: Grammar,
  moves: readonly Moves[],
  steps: Steps,
  budget: Budget,
  scannerSize: number,
): Rows {
  const reducing = (production: ProductionId): Reducing => {
    const { rule, uses } = grammar.productions[production]!;
    return { rule, length: uses.length, step: steps.ofProduction[production]! };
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

  function rowOf(state: StateId): Row {
    const { shifts, reductions, errors, byDefault, eager } = moves[state]!;
    const wide = shifts.size > budget.shiftsInRow;
    const cases = new Map<string, { tokens: TokenId[]; move: Move }>();
    const add = (token: TokenId, move: Move): void => {
      if (token === END_TOKEN || token === ERROR_TOKEN) return;
      const key = JSON.stringify(move);
      if (!cases.has(key)) cases.set(key, { tokens: [], move });
      cases.get(key)!.tokens.push(token);
    };
    if (!wide) for (const [token, target] of shifts) add(token, shiftTo(target));
    for (const { production, lookaheads } of reductions) {
      for (const token of lookaheads) add(token, { kind: 'reduce', ...reducing(production) });
    }
    if (byDefault !== undefined) for (const token of errors) add(token, { kind: 'error' });
    const otherwise: Move =
      byDefault === undefined ? { kind: 'error' } : { kind: 'reduce', ...reducing(byDefault) };
    return { states: [], cases: [...cases.values()], otherwise, eager, wide };
  }

  const rows = moves.map((_, state) => rowOf(state));
  const entries = countEntries(moves, rows);
  const shared = new Map<string, Row>();
  rows.forEach((row, state) => {
    if (row.eager && entries[state] === 0 && state !== 0) return;
    const key = JSON.stringify(row);
    if (!shared.has(key)) shared.set(key, row);
    shared.get(key)!.states.push(state);
  });
  const parts = dealOut([...shared.values()], entries, budget.parserMoves, scannerSize);
  const order = new Set([...parts.flat().flatMap((row) => row.states), ...moves.keys()]);
  const numbers = moves.map(() => 0);
  [...order].forEach((state, number) => (numbers[state] = number));
  return { parts, numbers };
}

/** By state: how many moves lead to it, which is the best guess at how busy it is. */
function countEntries(moves: readonly Moves[], rows: readonly Row[]): number[] {
  const entries = moves.map(() => 0);
  moves.forEach(({ gotos, shifts }, state) => {
    for (const target of gotos.values()) entries[target]!++;
    if (rows[state]!.wide) for (const target of shifts.values()) entries[target]!++;
    for (const { move } of rows[state]!.cases) if (move.kind === 'shift') entries[move.target]!++;
  });
  return entries;
}

function dealOut(
  rows: readonly Row[],
  entries: readonly number[],
  room: number,
  taken: number,
): Row[][] {
  const sizeOf = ({ cases }: Row): number =>
    cases.reduce((size, { tokens }) => size + 1 + (tokens.length - 1) / 4, 1);
  const weights = new Map(
    rows.map((row) => [row, row.states.reduce((sum, state) => sum + entries[state]!, 0)]),
  );
  const [start, ...others] = rows;
  const fits = rows.reduce((size, row) => size + sizeOf(row), taken) <= room;
  if (!fits) others.sort((a, b) => weights.get(b)! - weights.get(a)!);
  const parts: Row[][] = [[start!]];
  let size = taken + sizeOf(start!);
  for (const row of others) {
    if ((size += sizeOf(row)) > room) {
      parts.push([]);
      size = sizeOf(row);
    }
    parts.at(-1)!.push(row);
  }
  return parts;
}
