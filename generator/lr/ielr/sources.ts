// Where an item's look-ahead comes from: the state itself, or the look-aheads of its kernel items.
// These are the paper's `always_follows` and `follow_kernel_items`.

import type { StateId } from '../../model/automaton.js';
import type { TokenId } from '../../model/grammar.js';
import type { BitMatrix } from '../bit-matrix.js';
import { dotOf, NO_SYMBOL, type Bnf, type ItemId } from '../bnf.js';
import { digraph, Relation } from '../digraph.js';
import type { Budget } from '../limits.js';
import { Gotos, readSets } from '../lookaheads.js';
import type { Lr0State } from '../lr0.js';

/** An item has the token however the state was reached, or only if one of these kernel items has. */
export type Source = 'always' | readonly ItemId[];

export type SourceOf = (state: StateId, item: ItemId, token: TokenId) => Source;

export function traceSources(bnf: Bnf, states: readonly Lr0State[], budget: Budget): SourceOf {
  const { tokenCount, ruleOf, productionOf } = bnf;
  const gotos = new Gotos(states);
  const internal = internalIncludes(bnf, gotos);
  const alwaysFollows = readSets(bnf, states, gotos, budget);
  digraph(internal, alwaysFollows);
  const followKernelItems = directKernelItems(bnf, states, gotos, budget);
  digraph(internal, followKernelItems);

  return (state, item, token) => {
    if (dotOf(bnf, item) > 0) return [item];
    const goto = gotos.on(state, tokenCount + ruleOf[productionOf[item]!]!);
    if (alwaysFollows.has(goto, token)) return 'always';
    return followKernelItems.members(goto).map((place) => states[state]!.kernel[place]!);
  };
}

/** The rule after the dot, if all that follows it is nullable: it inherits the item's look-aheads. */
function heirOf(bnf: Bnf, item: ItemId): number {
  const symbol = bnf.nextSymbol[item]!;
  return symbol >= bnf.tokenCount && bnf.restNullable[item + 1] ? symbol : NO_SYMBOL;
}

/** The part of `includes` that stays inside a state: (p, B) to (p, A), where A → B γ. */
function internalIncludes(bnf: Bnf, gotos: Gotos): Relation {
  const heirsOfRule = bnf.productionsOf.map((productions) =>
    productions
      .map((production) => heirOf(bnf, bnf.firstItem[production]!))
      .filter((heir) => heir !== NO_SYMBOL),
  );
  const internal = new Relation(gotos.count);
  gotos.forEach((goto, from, symbol) => {
    for (const heir of heirsOfRule[symbol - bnf.tokenCount]!)
      internal.add(gotos.on(from, heir), goto);
  });
  return internal;
}

/** For each goto: the places in its state's kernel of the items whose heir it is. */
function directKernelItems(
  bnf: Bnf,
  states: readonly Lr0State[],
  gotos: Gotos,
  budget: Budget,
): BitMatrix {
  const widest = states.reduce((most, { kernel }) => Math.max(most, kernel.length), 0);
  const places = budget.matrix(gotos.count, widest);
  states.forEach(({ kernel }, state) => {
    kernel.forEach((item, place) => {
      const heir = heirOf(bnf, item);
      if (heir !== NO_SYMBOL) places.add(gotos.on(state, heir), place);
    });
  });
  return places;
}
