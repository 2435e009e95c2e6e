// How many nodes each rule hands up, and how many each field receives.

import { rulesIn } from '../../check/finishing.js';
import type { Production, RuleId, Use } from '../../model/grammar.js';
import type { Term } from '../terms.js';

/** Exact up to `MAX_EXACT`. Otherwise `least` is 0 or 1, and `most` is 1 or `Infinity`. */
export interface Count {
  readonly least: number;
  readonly most: number;
}

const MAX_EXACT = 32;
const NONE: Count = { least: 0, most: 0 };
const ONE: Count = { least: 1, most: 1 };

function between(least: number, most: number): Count {
  if (least === most && most <= MAX_EXACT) return { least, most };
  return { least: Math.min(least, 1), most: most > 1 ? Infinity : most };
}

function both(a: Count, b: Count): Count {
  return between(a.least + b.least, a.most + b.most);
}

export function either(a: Count, b: Count): Count {
  return between(Math.min(a.least, b.least), Math.max(a.most, b.most));
}

export class Counts {
  readonly #ofRules = new Map<RuleId, Count>();

  /** Every rule must be productive. */
  constructor(productions: readonly Production[]) {
    const users = new Map<RuleId, Production[]>(productions.map(({ rule }) => [rule, []]));
    for (const production of productions) {
      if (!production.node)
        for (const rule of rulesIn(production)) users.get(rule)!.push(production);
    }
    const pending = new Set(productions);
    for (const production of pending) {
      pending.delete(production);
      const { rule, node, uses } = production;
      if (!node && uses.some((use) => use.kind === 'rule' && !this.#ofRules.has(use.rule)))
        continue;
      const count = node ? ONE : this.ofUses(uses);
      const old = this.#ofRules.get(rule);
      const merged = either(old ?? count, count);
      if (merged.least === old?.least && merged.most === old.most) continue;
      this.#ofRules.set(rule, merged);
      for (const user of users.get(rule)!) pending.add(user);
    }
  }

  ofRule(rule: RuleId): Count {
    return this.#ofRules.get(rule)!;
  }

  ofUses(uses: readonly Use[]): Count {
    return uses.reduce((sum, use) => both(sum, this.#ofUse(use)), NONE);
  }

  /** In order of first mention. */
  ofFields(term: Term): Map<string, Count> {
    const fields = new Map<string, Count>();
    if (term.kind === 'token' || term.kind === 'rule') {
      if (term.field !== undefined) fields.set(term.field, this.#ofUse(term));
    } else if (term.kind === 'loop') {
      for (const [name, count] of this.ofFields(term.body)) {
        fields.set(name, either(count, both(count, count)));
      }
    } else if (term.kind !== 'precedence') {
      const combine = term.kind === 'sequence' ? both : either;
      const mentions = new Map<string, number>();
      for (const [name, count] of term.terms.flatMap((inner) => [...this.ofFields(inner)])) {
        const old = fields.get(name);
        fields.set(name, old ? combine(old, count) : count);
        mentions.set(name, (mentions.get(name) ?? 0) + 1);
      }
      for (const [name, count] of fields) {
        if (mentions.get(name)! < term.terms.length) fields.set(name, combine(count, NONE));
      }
    }
    return fields;
  }

  #ofUse(use: Use): Count {
    if (use.kind === 'rule') return this.ofRule(use.rule);
    return use.leaf === undefined ? NONE : ONE;
  }
}
