// Puts the finished BNF together. Afterwards rule 0 accepts the goal and yields exactly one root,
// the other rules are those that it reaches, in source order, and all node types are known.

import { ACCEPT_PRODUCTION, END_TOKEN } from '../model/grammar.js';
import type { Grammar, Production, Rule, RuleId, Use } from '../model/grammar.js';
import { addHelper, useOfRule, type DraftRule } from './terms.js';
import { Counts } from './types/counts.js';
import { inferTypes } from './types/index.js';

export function assemble(
  written: readonly DraftRule[],
  rules: DraftRule[],
  kept: readonly Production[],
  goal: RuleId,
): Pick<Grammar, 'rules' | 'productions' | 'nodeTypes' | 'goals' | 'rootTypes'> {
  const { display, span } = rules[goal]!;
  const { least, most } = new Counts(kept).ofRule(goal);
  const end: Use = { kind: 'token', token: END_TOKEN, leaf: undefined, field: undefined, span };
  const accept: Production = {
    rule: addHelper(rules, { display: '$accept', span }),
    uses: [useOfRule(goal, span), end],
    precedence: undefined,
    node: least === 1 && most === 1 ? undefined : { type: display, form: 'children' },
    span,
  };
  const productions = [accept, ...kept];
  const { nodeTypes, yieldsOf } = inferTypes(written, rules, productions);

  const ids = new Map(
    [...new Set(productions.map(({ rule }) => rule))].map((old, id) => [old, id]),
  );
  const renumber = (use: Use): Use =>
    use.kind === 'rule' ? { ...use, rule: ids.get(use.rule)! } : use;
  return {
    rules: [...ids.keys()].map((old): Rule => {
      const { display, span, helper, hook, noBreak, carriesFields } = rules[old]!;
      return { display, span, helper, hook, noBreak, carriesFields, yields: yieldsOf(old) };
    }),
    productions: productions.map((production) => ({
      ...production,
      rule: ids.get(production.rule)!,
      uses: production.uses.map(renumber),
    })),
    nodeTypes,
    goals: [{ name: display, production: ACCEPT_PRODUCTION, rootTypes: yieldsOf(accept.rule) }],
    rootTypes: yieldsOf(accept.rule),
  };
}
