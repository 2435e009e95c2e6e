// Runs the parser on stacks that share their lower parts, taking every side of each conflict.
// All searches pay for their steps here, so that their results never depend on the clock.

import type { StateId } from '../../model/automaton.js';
import type { ProductionId, RuleId, TokenId } from '../../model/grammar.js';
import type { Table } from './table.js';

/** Also bounds the recursion of whatever walks down a stack. */
const MAX_DEPTH = 300;

/** Stacks that hold the same states are the same object. */
export interface Stack {
  readonly id: number;
  readonly state: StateId;
  readonly below: Stack | undefined;
  /** How many states lie below. */
  readonly depth: number;
  /** Of the shortest input for its symbols. */
  readonly cost: number;
}

export type Move = { readonly shift: TokenId } | { readonly reduce: ProductionId };

/** A linked list of moves. */
export type Trail = { readonly move: Move; readonly rest: Trail } | undefined;

export interface Run {
  readonly stack: Stack;
  /** The latest move comes first. */
  readonly trail: Trail;
}

/** A reduction that reaches under the known part of a stack, by `depth` states. */
export interface Underflow {
  readonly rule: RuleId;
  readonly depth: number;
}

export function movesOf(trail: Trail): Move[] {
  const moves = [];
  for (let link = trail; link; link = link.rest) moves.push(link.move);
  return moves;
}

export class Simulator {
  readonly table: Table;
  private readonly stacks = new Map<number, Stack>();
  private stepsLeft = 0;

  constructor(table: Table) {
    this.table = table;
  }

  /** Sets the steps for the next search. */
  allow(steps: number): void {
    this.stepsLeft = steps;
  }

  /** False once the steps have run out. */
  spend(steps: number): boolean {
    this.stepsLeft -= steps;
    return this.stepsLeft > 0;
  }

  push(below: Stack | undefined, state: StateId): Stack {
    const { table, stacks } = this;
    const key = (below?.id ?? -1) * table.states.length + state;
    let stack = stacks.get(key);
    this.spend(stack ? 1 : 3);
    if (!stack) {
      const depth = below ? below.depth + 1 : 0;
      const cost = below ? below.cost + table.costs.ofUse(table.symbolInto(state)) : 0;
      stacks.set(key, (stack = { id: stacks.size, state, below, depth, cost }));
    }
    return stack;
  }

  /** Takes `count` states off, and goes over `rule`. */
  replace(stack: Stack, count: number, rule: RuleId): Stack {
    let below = stack;
    for (let i = 0; i < count; i++) below = below.below!;
    return this.push(below, this.table.states[below.state]!.gotos.get(rule)!);
  }

  reduce({ stack, trail }: Run, production: ProductionId): Run {
    const { rule, uses } = this.table.grammar.productions[production]!;
    return {
      stack: this.replace(stack, uses.length, rule),
      trail: { move: { reduce: production }, rest: trail },
    };
  }

  shift({ stack, trail }: Run, token: TokenId): Run[] {
    const target = this.table.states[stack.state]!.shifts.get(token);
    if (target === undefined || stack.depth >= MAX_DEPTH) return [];
    return [{ stack: this.push(stack, target), trail: { move: { shift: token }, rest: trail } }];
  }

  /** Every way to reduce and then shift the token. */
  read(start: Run, token: TokenId): { shifted: Run[]; underflows: Underflow[] } {
    const { table } = this;
    const shifted: Run[] = [];
    const underflows: Underflow[] = [];
    const runs = new Map([[start.stack, start]]);
    for (const [stack, run] of runs) {
      if (!this.spend(1)) break;
      shifted.push(...this.shift(run, token));
      for (const production of table.openReductions(stack.state, token)) {
        const { rule, uses } = table.grammar.productions[production]!;
        if (uses.length > stack.depth) {
          underflows.push({ rule, depth: uses.length - stack.depth });
          continue;
        }
        const next = this.reduce(run, production);
        if (!runs.has(next.stack) && !isPilingUp(next.stack, start.stack))
          runs.set(next.stack, next);
      }
    }
    return { shifted, underflows };
  }
}

/** Empty reductions have come back to a state, and so could go on for ever. */
function isPilingUp(top: Stack, start: Stack): boolean {
  for (let stack = top.below; stack && stack.depth > start.depth; stack = stack.below) {
    if (stack.state === top.state) return true;
  }
  return top.depth >= MAX_DEPTH;
}
