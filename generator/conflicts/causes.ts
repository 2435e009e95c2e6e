// Sorts conflicts by cause. Afterwards each cause holds the clashes that one mend would remove.

import { BitMatrix } from '../lr/bit-matrix.js';
import type { Bnf } from '../lr/bnf.js';
import { digraph, Relation } from '../lr/digraph.js';
import type { Automaton, Item, State, StateId } from '../model/automaton.js';
import { ACCEPT_RULE } from '../model/grammar.js';
import type { Grammar, ProductionId, RuleId, TokenId } from '../model/grammar.js';
import { testForMerging } from './merging.js';

/** Two of the actions in a conflict. There is a clash for each conflict that `%expect` counts. */
export interface Clash {
  readonly state: StateId;
  readonly token: TokenId;
  readonly production: ProductionId;
  /** A later production to reduce, or the item that a shift would go on with. */
  readonly rival: ProductionId | Item;
  /** `%lr ielr;` would remove it. */
  readonly fromMerging: boolean;
}

export interface Cause {
  /** The first stands for them all. */
  readonly clashes: Clash[];
  /** Set where the cause is that operators on this rule lack precedence. */
  readonly operand: RuleId | undefined;
}

/** In the order of the grammar's text. */
export function findCauses(grammar: Grammar, bnf: Bnf, automaton: Automaton): Cause[] {
  const operandOf = operandFinder(grammar, bnf);
  const byKey = new Map<string, Cause>();
  const causes: Cause[] = [];
  const start = ({ production }: Clash): number => grammar.productions[production]!.span.start;
  for (const clash of listClashes(grammar, automaton).sort((a, b) => start(a) - start(b))) {
    const operand = operandOf(clash);
    const keys = operand === undefined ? keysOf(grammar, clash) : [`operators ${operand}`];
    let cause = keys.map((key) => byKey.get(key)).find((known) => known !== undefined);
    if (!cause) causes.push((cause = { clashes: [], operand }));
    cause.clashes.push(clash);
    for (const key of keys) if (!byKey.has(key)) byKey.set(key, cause);
  }
  return causes;
}

function listClashes(grammar: Grammar, automaton: Automaton): Clash[] {
  const isFromMerging = testForMerging(grammar, automaton);
  const shiftingItem = shiftingItemFinder(grammar, automaton);
  return automaton.conflicts.flatMap(({ state, token, shift, productions }): Clash[] => {
    if (shift) {
      const rival = shiftingItem(automaton.states[state]!, token);
      return productions.map((production) => ({
        state,
        token,
        production,
        rival,
        fromMerging: false,
      }));
    }
    const production = productions[0]!;
    return productions.slice(1).map((rival) => {
      const fromMerging = isFromMerging(state, token, [production, rival]);
      return { state, token, production, rival, fromMerging };
    });
  });
}

/** Clashes that share any key have one cause. */
function keysOf(
  grammar: Grammar,
  { state, token, production, rival, fromMerging }: Clash,
): string[] {
  const own = grammar.productions[production]!;
  const alternative = `${own.rule}@${own.span.start}`;
  if (typeof rival !== 'number') {
    const { rule } = grammar.productions[rival.production]!;
    return [
      `reduce ${alternative} or shift in ${rule}`,
      `reduce ${alternative} on ${token}`,
      `reduce ${own.rule} on ${token} or shift in ${rule}`,
    ];
  }
  const other = grammar.productions[rival]!;
  const pair = own.rule === other.rule ? alternative : `${own.rule} or ${other.rule}`;
  return [`reduce ${pair} ${fromMerging}`, `reduce in ${state} ${fromMerging}`];
}

/** Finds the kernel item that a shift goes on with. A start state has none that the user wrote. */
function shiftingItemFinder(
  grammar: Grammar,
  { states }: Automaton,
): (state: State, token: TokenId) => Item {
  const firstTokens = new BitMatrix(grammar.rules.length, grammar.tokens.length);
  const startsWith = new Relation(grammar.rules.length);
  for (const { rule, uses } of grammar.productions) {
    const [first] = uses;
    if (first?.kind === 'token') firstTokens.add(rule, first.token);
    else if (first) startsWith.add(rule, first.rule);
  }
  digraph(startsWith, firstTokens);

  return ({ kernel, shifts }, token) => {
    const shifted = states[shifts.get(token)!]!.kernel;
    const direct = shifted.find(({ dot }) => dot > 1);
    const outer = (): Item | undefined =>
      kernel.find(({ production, dot }) => {
        const { rule, uses } = grammar.productions[production]!;
        const next = uses[dot];
        const leadsThere = next?.kind === 'rule' && firstTokens.has(next.rule, token);
        return leadsThere && rule !== ACCEPT_RULE;
      });
    const stepBack = ({ production, dot }: Item): Item => ({ production, dot: dot - 1 });
    return direct ? stepBack(direct) : (outer() ?? stepBack(shifted[0]!));
  };
}

/** Gives `e` for a clash of `x : ... e •` with `y : e • ...`, where each of x and y is an `e` too. */
function operandFinder(grammar: Grammar, bnf: Bnf): (clash: Clash) => RuleId | undefined {
  const formsByRule = new Map<RuleId, Set<RuleId>>();

  function formsOf(operand: RuleId): Set<RuleId> {
    if (formsByRule.has(operand)) return formsByRule.get(operand)!;
    const forms = new Set([operand]);
    for (const rule of forms) {
      for (const production of bnf.productionsOf[rule]!) {
        const { uses } = grammar.productions[production]!;
        if (uses.length === 1 && uses[0]!.kind === 'rule') forms.add(uses[0]!.rule);
      }
    }
    formsByRule.set(operand, forms);
    return forms;
  }

  return ({ production, rival }) => {
    if (typeof rival === 'number' || rival.dot !== 1) return undefined;
    const { rule, uses } = grammar.productions[production]!;
    const last = uses.at(-1);
    if (uses.length < 2 || last?.kind !== 'rule') return undefined;
    const forms = formsOf(last.rule);
    const isOperator = forms.has(rule) && forms.has(grammar.productions[rival.production]!.rule);
    return isOperator ? last.rule : undefined;
  };
}
