// What the shortest input costs, for each rule and on the way to each state. Precedence may forbid
// that input, so the searches take these as estimates that are never too high.

import { usersOfRules } from '../../lr/bnf.js';
import type { Automaton, Item, StateId } from '../../model/automaton.js';
import { ERROR_TOKEN } from '../../model/grammar.js';
import type { Grammar, RuleId, TokenId, Use } from '../../model/grammar.js';
import { Queue } from './queue.js';

const TOKEN_COST = 10;
/** `Name '+' Name` makes a plainer example than `'null' '+' 'null'`. */
const LITERAL_COST = 11;
const ERROR_COST = 100;

/** An example is no help beyond about a hundred tokens. */
export const MAX_COST = 100 * LITERAL_COST;

/** For A*: the whole cost, and of two equal ones the one that has less left to do. */
export function priorityOf(spent: number, left: number): number {
  return spent + left + left / (MAX_COST + 1);
}

export class Costs {
  private readonly grammar: Grammar;
  private readonly automaton: Automaton;
  private readonly byRule = new Map<RuleId, number>();
  private readonly byState = new Map<StateId, number>();
  /** By production and dot. */
  private readonly rests: readonly (readonly number[])[];

  constructor(grammar: Grammar, automaton: Automaton) {
    this.grammar = grammar;
    this.automaton = automaton;
    this.costRules();
    this.costStates();
    this.rests = grammar.productions.map(({ uses }) => {
      const rests = [0];
      for (const use of uses.toReversed()) rests.push(rests.at(-1)! + this.ofUse(use));
      return rests.reverse();
    });
  }

  ofToken(token: TokenId): number {
    if (token === ERROR_TOKEN) return ERROR_COST;
    return this.grammar.tokens[token]!.matches[0]?.kind === 'literal' ? LITERAL_COST : TOKEN_COST;
  }

  ofUse(use: Use): number {
    return use.kind === 'token' ? this.ofToken(use.token) : this.byRule.get(use.rule)!;
  }

  /** Of all that follows the dot. */
  ofRest({ production, dot }: Item): number {
    return this.rests[production]![dot]!;
  }

  toReach(state: StateId): number {
    return this.byState.get(state)!;
  }

  /** Knuth's form of Dijkstra's algorithm: a production is ready once all of its rules are. */
  private costRules(): void {
    const { productions } = this.grammar;
    const users = usersOfRules(this.grammar);
    const waiting = productions.map(
      ({ uses }) => uses.filter(({ kind }) => kind === 'rule').length,
    );
    const ready = new Queue<[RuleId, number]>();
    const offerIfReady = (production: number): void => {
      if (waiting[production]! > 0) return;
      const { rule, uses } = productions[production]!;
      const cost = uses.reduce((sum, use) => sum + this.ofUse(use), 0);
      ready.add([rule, cost], cost);
    };
    productions.forEach((_, production) => offerIfReady(production));
    for (const [rule, cost] of ready.drain()) {
      if (this.byRule.has(rule)) continue;
      this.byRule.set(rule, cost);
      for (const user of users[rule]!) {
        waiting[user]!--;
        offerIfReady(user);
      }
    }
  }

  /** Every way into a state is over the same symbol, so the first one found is the cheapest. */
  private costStates(): void {
    const reached = new Queue<StateId>();
    const reach = (state: StateId, cost: number): void => {
      if (this.byState.has(state)) return;
      this.byState.set(state, cost);
      reached.add(state, cost);
    };
    this.automaton.states.forEach(({ kernel }, state) => {
      if (kernel[0]!.dot === 0) reach(state, 0);
    });
    for (const state of reached.drain()) {
      const { shifts, gotos } = this.automaton.states[state]!;
      const cost = this.toReach(state);
      shifts.forEach((target, token) => reach(target, cost + this.ofToken(token)));
      gotos.forEach((target, rule) => reach(target, cost + this.byRule.get(rule)!));
    }
  }
}
