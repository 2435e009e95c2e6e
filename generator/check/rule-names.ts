// How messages name a group of rules.

import type { Rule, RuleId } from '../model/grammar.js';

export type Named = Pick<Rule, 'display' | 'span' | 'helper'>;

const MAX_NAMES_LISTED = 5;

/** Those that are no helpers, in order of definition. */
export function usersRules(ids: readonly RuleId[], rules: readonly Named[]): RuleId[] {
  return ids.filter((id) => !rules[id]!.helper).sort((a, b) => a - b);
}

export function listRules(ids: readonly RuleId[], rules: readonly Named[]): string {
  const names = ids.slice(0, MAX_NAMES_LISTED).map((id) => `'${rules[id]!.display}'`);
  const last = ids.length > names.length ? `${ids.length - names.length} more` : names.pop();
  return names.length > 0 ? `${names.join(', ')} and ${last}` : `${last}`;
}
