// Finds the uses that never yield a node. Afterwards every label stands before one that can.

import type { RuleId, Use } from '../model/grammar.js';
import type { Log } from '../read/log.js';
import type { Labelled } from './shape.js';
import { usesIn, type DraftRule } from './terms.js';

export type CanYield = (use: Use) => boolean;

export function findYielding(rules: readonly DraftRule[]): CanYield {
  const yielding = new Set<RuleId>();
  const parents = rules.map((): RuleId[] => []);
  rules.forEach(({ branches }, id) => {
    for (const { node, term } of branches) {
      if (node) yielding.add(id);
      for (const use of usesIn(term)) {
        if (use.kind === 'rule') parents[use.rule]!.push(id);
        else if (use.leaf !== undefined) yielding.add(id);
      }
    }
  });
  for (const id of yielding) for (const parent of parents[id]!) yielding.add(parent);
  return (use) => (use.kind === 'rule' ? yielding.has(use.rule) : use.leaf !== undefined);
}

export function checkLabels(labelled: readonly Labelled[], canYield: CanYield, log: Log): void {
  for (const { label, term } of labelled) {
    if (usesIn(term).some(canYield)) continue;
    log.error(
      label.span,
      `field '${label.text}' would always be empty: what it names makes no node`,
      {
        message: 'only = name, := and "double quotes" make nodes',
      },
    );
  }
}
