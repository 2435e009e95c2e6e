// Leaves out the rules that no goal reaches. They have their warning, and need no other message.

import { rulesIn } from '../check/finishing.js';
import type { Production, RuleId } from '../model/grammar.js';
import type { FileSet } from '../read/file-set.js';
import type { DraftRule } from './terms.js';

/** The productions of the rules that are reached, with those rules in source order. */
export function keepReached(
  rules: readonly DraftRule[],
  productions: readonly Production[],
  goals: readonly RuleId[],
  files: FileSet,
): Production[] {
  const productionsOf = rules.map((): Production[] => []);
  for (const production of productions) productionsOf[production.rule]!.push(production);
  const reached = new Set(goals);
  for (const id of reached)
    for (const rule of productionsOf[id]!.flatMap(rulesIn)) reached.add(rule);
  const placeOf = (id: RuleId): number => files.placeOf(rules[id]!.span.start);
  return [...reached]
    .sort((a, b) => placeOf(a) - placeOf(b) || a - b)
    .flatMap((id) => productionsOf[id]!);
}
