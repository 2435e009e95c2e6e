// Puts the finished BNF together. Afterwards rule 0 accepts each goal and yields exactly one root,
// the other rules follow in the order given, and all node types are known.

import { END_TOKEN } from '../model/grammar.js';
import type { Goal, Grammar, Production, Rule, RuleId, Use } from '../model/grammar.js';
import { addHelper, useOfRule, type DraftRule } from './terms.js';
import { Counts } from './types/counts.js';
import { inferTypes } from './types/index.js';

export function assemble(
  written: readonly DraftRule[],
  rules: DraftRule[],
  kept: readonly Production[],
  goalRules: readonly RuleId[],
): Pick<Grammar, 'rules' | 'productions' | 'nodeTypes' | 'goals' | 'rootTypes'> {
  const counts = new Counts(kept);
  const acceptRule = addHelper(rules, { display: '$accept', span: rules[goalRules[0]!]!.span });
  const accepts = goalRules.map((goal): Production => {
    const { display, span } = rules[goal]!;
    const { least, most } = counts.ofRule(goal);
    const end: Use = { kind: 'token', token: END_TOKEN, leaf: undefined, field: undefined, span };
    return {
      rule: acceptRule,
      uses: [useOfRule(goal, span), end],
      precedence: undefined,
      node: least === 1 && most === 1 ? undefined : { type: display, form: 'children' },
      span,
    };
  });
  const productions = [...accepts, ...kept];
  const { nodeTypes, yieldsOf } = inferTypes(written, rules, productions);
  const goals = goalRules.map((goal, production): Goal => {
    const { node } = accepts[production]!;
    return {
      name: rules[goal]!.display,
      production,
      rootTypes: node ? [node.type] : yieldsOf(goal),
    };
  });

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
    goals,
    rootTypes: goals[0]!.rootTypes,
  };
}
