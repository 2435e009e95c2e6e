// Finds inputs that show a conflict. Each is the record of moves that the table allows, so it is
// true by construction; where the steps run out, there is less to show.

import type { Bnf } from '../../lr/bnf.js';
import type { StateId } from '../../model/automaton.js';
import type { ProductionId, TokenId } from '../../model/grammar.js';
import type { Clash } from '../causes.js';
import { findContexts } from './contexts.js';
import { findPrefix } from './prefix.js';
import { Simulator, type Move, type Run, type Stack } from './simulator.js';
import { SuffixSearch } from './suffix.js';
import type { Table } from './table.js';

/** How many stacks are tried, since an ambiguity may not show on the shortest. */
const CONTEXTS = 4;

/** The parse of a whole input. */
export interface Parse {
  /** The number of its goal. */
  readonly goal: number;
  /** What comes before the conflict. */
  readonly prefix: readonly Move[];
  /** Starts with the action chosen there, and ends by shifting the end token. */
  readonly suffix: readonly Move[];
}

export interface Example {
  /** The number of the goal that `prefix` is read for. */
  readonly goal: number;
  /** Brings the parser to the conflict, given its token as look-ahead. */
  readonly prefix: readonly Move[];
  /** For the clash's reduction and for its rival. */
  readonly parses: readonly (Parse | undefined)[];
  /** The parses are of one input. */
  readonly ambiguous: boolean;
}

type Action = ProductionId | 'shift';

interface Context {
  readonly goal: number;
  readonly stack: Stack;
  readonly prefix: readonly Move[];
}

/** No single search takes more than `steps`, and they come to about fifteen times that at most. */
export function findExample(
  table: Table,
  bnf: Bnf,
  clash: Clash,
  steps: number,
): Example | undefined {
  const finder = new Finder(table, bnf, clash, steps);
  const { production, rival } = clash;
  const actions: Action[] = [production, typeof rival === 'number' ? rival : 'shift'];

  const shared = clash.fromMerging ? [] : finder.contexts(actions, CONTEXTS);
  for (const context of shared) {
    const parses = finder.parses(context, actions);
    if (parses) return { goal: context.goal, prefix: context.prefix, parses, ambiguous: true };
  }

  const contexts = actions.map((action) => shared[0] ?? finder.contexts([action], 1)[0]);
  const reaching = contexts[0] ?? contexts[1] ?? finder.contexts([], CONTEXTS)[0];
  const parses = contexts.map(
    (context, i) => context && finder.parses(context, [actions[i]!])?.[0],
  );
  return reaching && { goal: reaching.goal, prefix: reaching.prefix, parses, ambiguous: false };
}

function startOf({ state, below }: Stack): StateId {
  return below ? startOf(below) : state;
}

class Finder {
  private readonly simulator: Simulator;
  private readonly suffixes: SuffixSearch;
  private readonly bnf: Bnf;
  private readonly clash: Clash;
  private readonly steps: number;

  constructor(table: Table, bnf: Bnf, clash: Clash, steps: number) {
    this.simulator = new Simulator(table);
    this.suffixes = new SuffixSearch(this.simulator);
    this.bnf = bnf;
    this.clash = clash;
    this.steps = steps;
  }

  /** Where all of the actions can be taken. Those that the generated parser gets to come first. */
  contexts(actions: readonly Action[], count: number): Context[] {
    const { simulator, bnf, clash } = this;
    const productions = actions.filter((action) => action !== 'shift');
    simulator.allow(this.steps);
    const found = findContexts(simulator, clash, productions, count).map((stack) => ({
      stack,
      wholeCost: stack.cost + this.suffixes.costToEnd(stack),
    }));
    found.sort((a, b) => a.wholeCost - b.wholeCost);
    const stacks = new Set(found.map(({ stack }) => stack));

    const contexts: Context[] = [];
    for (const allowed of ['winningReductions', 'openReductions'] as const) {
      for (const stack of stacks) {
        simulator.allow(this.steps / count);
        const target = { stack, lookahead: clash.token };
        const prefix = findPrefix(simulator, bnf.productionsOf, target, allowed);
        if (!prefix) continue;
        contexts.push({ goal: startOf(stack), stack, prefix });
        stacks.delete(stack);
      }
    }
    return contexts;
  }

  /** A parse for each action, all of one input. */
  parses({ goal, stack, prefix }: Context, actions: readonly Action[]): Parse[] | undefined {
    const { token } = this.clash;
    this.simulator.allow(this.steps);
    const starts = actions.map((action) => this.take({ stack, trail: undefined }, action, token));
    return this.suffixes.find(starts, token)?.map((suffix) => ({ goal, prefix, suffix }));
  }

  private take(run: Run, action: Action, token: TokenId): Run[] {
    const { simulator } = this;
    if (action === 'shift') return simulator.shift(run, token);
    return simulator.read(simulator.reduce(run, action), token).shifted;
  }
}
