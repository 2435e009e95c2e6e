// Which rules come to an end, given the productions that they may use.

import type { Production, RuleId } from '../model/grammar.js';

/** The rules that have a production made only of tokens and of such rules. */
export class Finishing {
  /** With the production that finishes each, unless it was only assumed to finish. */
  readonly rules = new Map<RuleId, Production | undefined>();
  readonly #waiting = new Map<RuleId, { production: Production; missing: number }[]>();

  constructor(productions: readonly Production[]) {
    const ready: Production[] = [];
    for (const production of productions) {
      const needed = rulesIn(production);
      const waiter = { production, missing: needed.length };
      if (needed.length === 0) ready.push(production);
      for (const rule of needed) {
        if (!this.#waiting.get(rule)?.push(waiter)) this.#waiting.set(rule, [waiter]);
      }
    }
    this.#spread(ready.map((production) => [production.rule, production]));
  }

  assume(rules: readonly RuleId[]): void {
    this.#spread(rules.map((rule) => [rule, undefined]));
  }

  #spread(pending: [RuleId, Production | undefined][]): void {
    for (const [rule, production] of pending) {
      if (this.rules.has(rule)) continue;
      this.rules.set(rule, production);
      for (const waiter of this.#waiting.get(rule) ?? []) {
        if (--waiter.missing === 0) pending.push([waiter.production.rule, waiter.production]);
      }
    }
  }
}

export function rulesIn({ uses }: Production): RuleId[] {
  return uses.filter((use) => use.kind === 'rule').map(({ rule }) => rule);
}
