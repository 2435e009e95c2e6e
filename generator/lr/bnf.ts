// The grammar as flat arrays of numbers, which is how every LR pass reads it.

import { ACCEPT_RULE } from '../model/grammar.js';
import type { Grammar, Id, ProductionId, RuleId } from '../model/grammar.js';

/** A token's own number, or a rule's number plus the count of tokens. */
export type SymbolId = Id<'symbol'>;
/** A production with a dot in it. Adding one moves the dot over a symbol. */
export type ItemId = Id<'item'>;

/** What follows the dot of a complete item. */
export const NO_SYMBOL: SymbolId = -1;

export interface Bnf {
  readonly tokenCount: number;
  /** Each has the production, and the start state, with its own number. */
  readonly goalCount: number;
  readonly productionsOf: readonly (readonly ProductionId[])[];
  /** By production. */
  readonly ruleOf: Int32Array;
  /** By production: the item with the dot at the start. */
  readonly firstItem: Int32Array;
  /** By item. */
  readonly productionOf: Int32Array;
  /** By item: the symbol after the dot. */
  readonly nextSymbol: Int32Array;
  /** By symbol: 1 if it can match nothing. */
  readonly nullable: Uint8Array;
  /** By item: 1 if all that follows the dot can match nothing. */
  readonly restNullable: Uint8Array;
}

export function flatten(grammar: Grammar): Bnf {
  const { productions } = grammar;
  const tokenCount = grammar.tokens.length;
  const itemCount = productions.reduce((count, { uses }) => count + uses.length + 1, 0);
  const productionsOf = grammar.rules.map((): ProductionId[] => []);
  const ruleOf = Int32Array.from(productions, ({ rule }) => rule);
  const firstItem = new Int32Array(productions.length);
  const productionOf = new Int32Array(itemCount);
  const nextSymbol = new Int32Array(itemCount);

  let item = 0;
  productions.forEach(({ rule, uses }, production) => {
    productionsOf[rule]!.push(production);
    firstItem[production] = item;
    productionOf.fill(production, item, item + uses.length + 1);
    for (const use of uses) {
      nextSymbol[item++] = use.kind === 'token' ? use.token : tokenCount + use.rule;
    }
    nextSymbol[item++] = NO_SYMBOL;
  });

  const nullable = findNullable(grammar);
  const restNullable = new Uint8Array(itemCount);
  for (item = itemCount - 1; item >= 0; item--) {
    const symbol = nextSymbol[item]!;
    restNullable[item] = symbol === NO_SYMBOL ? 1 : nullable[symbol]! & restNullable[item + 1]!;
  }
  return {
    tokenCount,
    goalCount: productionsOf[ACCEPT_RULE]!.length,
    productionsOf,
    ruleOf,
    firstItem,
    productionOf,
    nextSymbol,
    nullable,
    restNullable,
  };
}

export function dotOf(bnf: Bnf, item: ItemId): number {
  return item - bnf.firstItem[bnf.productionOf[item]!]!;
}

/** For each rule, the productions that use it, once for each use. */
export function usersOfRules(grammar: Grammar): ProductionId[][] {
  const users = grammar.rules.map((): ProductionId[] => []);
  grammar.productions.forEach(({ uses }, production) => {
    for (const use of uses) if (use.kind === 'rule') users[use.rule]!.push(production);
  });
  return users;
}

function findNullable(grammar: Grammar): Uint8Array {
  const { tokens, rules, productions } = grammar;
  const users = usersOfRules(grammar);
  const usesLeft = productions.map(({ uses }) => uses.length);
  const found = new Set<RuleId>();
  for (const { rule, uses } of productions) if (uses.length === 0) found.add(rule);

  const nullable = new Uint8Array(tokens.length + rules.length);
  for (const rule of found) {
    nullable[tokens.length + rule] = 1;
    for (const user of users[rule]!) {
      if (--usesLeft[user]! === 0) found.add(productions[user]!.rule);
    }
  }
  return nullable;
}
