// Checks that the rules end. Without errors, each one that has productions derives some text.

import type { Production, RuleId } from '../model/grammar.js';
import type { Log } from '../read/log.js';
import { components } from './components.js';
import { Finishing, rulesIn } from './finishing.js';
import { listRules, usersRules, type Named } from './rule-names.js';

/** Reports only causes, not every rule that needs one of them. */
export function checkProductive(
  rules: readonly Named[],
  productions: readonly Production[],
  log: Log,
): void {
  const productive = new Finishing(productions);
  const isStuck = (rule: RuleId): boolean => !productive.rules.has(rule);
  const needs = rules.map((): RuleId[] => []);
  for (const production of productions) {
    for (const rule of rulesIn(production).filter(isStuck)) needs[production.rule]!.push(rule);
  }
  const stuck = productions.map(({ rule }) => rule).filter(isStuck);
  for (const component of components(stuck, (rule) => needs[rule]!)) {
    const causes = usersRules(component.filter(isStuck), rules);
    if (causes.length > 0) {
      const names = listRules(causes, rules);
      const message =
        causes.length === 1
          ? `rule ${names} is unproductive: every alternative needs ${names} again`
          : `rules ${names} are unproductive: every alternative needs one of them again`;
      const mend = { message: 'add an alternative that ends the recursion' };
      log.error(rules[causes[0]!]!.span, message, mend);
    }
    productive.assume(component);
  }
}
