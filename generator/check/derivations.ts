// Checks the rules once they are BNF. Without errors, each derives some text and none derives itself.

import type { Production, Rule, RuleId } from '../model/grammar.js';
import type { Log } from '../read/log.js';
import { components } from './components.js';

type Named = Pick<Rule, 'display' | 'span' | 'helper'>;

const MAX_NAMES_LISTED = 5;

export function checkDerivations(
  rules: readonly Named[],
  productions: readonly Production[],
  log: Log,
): void {
  checkProductive(rules, productions, log);
  checkCycles(rules, productions, log);
}

/** The rules that have a production made only of tokens and of such rules. */
class Finishing {
  readonly rules = new Set<RuleId>();
  readonly #waiting = new Map<RuleId, { rule: RuleId; missing: number }[]>();

  constructor(productions: readonly Production[]) {
    const ready: RuleId[] = [];
    for (const production of productions) {
      const needed = rulesIn(production);
      const waiter = { rule: production.rule, missing: needed.length };
      if (needed.length === 0) ready.push(production.rule);
      for (const rule of needed) {
        if (!this.#waiting.get(rule)?.push(waiter)) this.#waiting.set(rule, [waiter]);
      }
    }
    this.add(ready);
  }

  add(rules: readonly RuleId[]): void {
    const pending = [...rules];
    for (let rule; (rule = pending.pop()) !== undefined;) {
      if (this.rules.has(rule)) continue;
      this.rules.add(rule);
      for (const waiter of this.#waiting.get(rule) ?? []) {
        if (--waiter.missing === 0) pending.push(waiter.rule);
      }
    }
  }
}

export function rulesIn({ uses }: Production): RuleId[] {
  return uses.filter((use) => use.kind === 'rule').map(({ rule }) => rule);
}

/** Reports only causes, not every rule that needs one of them. */
function checkProductive(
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
  for (const component of components([...rules.keys()].filter(isStuck), (rule) => needs[rule]!)) {
    const [first, ...others] = usersRules(component.filter(isStuck), rules);
    if (first) {
      const names = list([first, ...others]);
      const message =
        others.length === 0
          ? `rule ${names} is unproductive: every alternative needs ${names} again`
          : `rules ${names} are unproductive: every alternative needs one of them again`;
      log.error(first.span, message, { message: 'add an alternative that ends the recursion' });
    }
    productive.add(component);
  }
}

function checkCycles(rules: readonly Named[], productions: readonly Production[], log: Log): void {
  const tokenless = productions.filter(({ uses }) => uses.every(({ kind }) => kind === 'rule'));
  const nullable = new Finishing(tokenless).rules;
  const becomes = rules.map(() => new Map<RuleId, Production>());
  for (const production of tokenless) {
    const all = rulesIn(production);
    const solid = all.filter((rule) => !nullable.has(rule));
    if (solid.length > 1) continue;
    for (const rule of solid.length === 1 ? solid : all)
      becomes[production.rule]!.set(rule, production);
  }

  for (const component of components(rules.keys(), (rule) => becomes[rule]!.keys())) {
    const member = component[0]!;
    if (component.length === 1 && !becomes[member]!.has(member)) continue;
    const [first, ...others] = usersRules(component, rules);
    if (!first) {
      const loop = rules[component.reduce((a, b) => Math.min(a, b))]!;
      log.error(loop.span, 'this repeat is cyclic: what it repeats can be empty');
      continue;
    }
    const through = others.length > 0 ? ` through ${list(others)}` : '';
    const steps = becomes[component.find((rule) => rules[rule] === first)!]!;
    const { span } = steps.get(component.find((rule) => steps.has(rule))!)!;
    log.error(
      first.span,
      `rule '${first.display}' is cyclic: it can derive itself${through} with no token around it`,
      { message: 'the cycle starts with this alternative', span },
    );
  }
}

function usersRules(ids: readonly RuleId[], rules: readonly Named[]): Named[] {
  return ids
    .toSorted((a, b) => a - b)
    .map((id) => rules[id]!)
    .filter(({ helper }) => !helper);
}

function list(rules: readonly Named[]): string {
  const names = rules.slice(0, MAX_NAMES_LISTED).map(({ display }) => `'${display}'`);
  const last = rules.length > names.length ? `${rules.length - names.length} more` : names.pop();
  return names.length > 0 ? `${names.join(', ')} and ${last}` : `${last}`;
}
