// Checks that no rule derives itself alone, which would give some input endlessly many trees.

import type { Note } from '../model/diagnostic.js';
import type { Production, RuleId } from '../model/grammar.js';
import type { Log } from '../read/log.js';
import type { RuleDefinition } from '../read/syntax.js';
import { components } from './components.js';
import { Emptiness } from './emptiness.js';
import { Finishing, rulesIn } from './finishing.js';
import { listRules, type Named } from './rule-names.js';

/** By rule: the rules that it can become with nothing around them, and by which production. */
type Becomes = readonly ReadonlyMap<RuleId, Production>[];

const MAX_PARTS_SHOWN = 4;

/** `written` has the rules by name, with their options and groups still in place. */
export function checkCycles(
  written: ReadonlyMap<string, RuleDefinition>,
  rules: readonly Named[],
  productions: readonly Production[],
  log: Log,
): void {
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
  const emptiness = new Emptiness(rules, nullable);

  function reportRepeat(loop: RuleId, members: ReadonlySet<RuleId>): void {
    const used = shortestCycle(loop, members, becomes).flatMap(rulesIn);
    const repeated = [...new Set(used)].filter((rule) => !members.has(rule));
    const mend = emptiness.mendInRepeat(repeated);
    const notes = repeated.slice(0, MAX_PARTS_SHOWN).map((rule) => emptiness.explainRule(rule));
    const message = 'this repeat is cyclic: what it repeats can be empty';
    log.error(rules[loop]!.span, message, ...notes, { message: mend });
  }

  function reportRule(first: RuleId, members: ReadonlySet<RuleId>): void {
    const steps = shortestCycle(first, members, becomes).filter(({ rule }) => !rules[rule]!.helper);
    const parts = steps.flatMap(({ rule, span }, i) => {
      const { alternatives } = written.get(rules[rule]!.display)!;
      const alternative = alternatives.find((each) => each.span.start === span.start)!;
      const next = rules[steps[i + 1]?.rule ?? first]!;
      return emptiness.partsAround(alternative, next.display) ?? [];
    });
    const others = steps.slice(1).map(({ rule }) => rule);
    const through = others.length > 0 ? ` through ${listRules(others, rules)}` : '';
    const notes: Note[] = [
      { message: 'the cycle starts with this alternative', span: steps[0]!.span },
      ...emptiness.explainParts(parts.slice(0, MAX_PARTS_SHOWN)),
      { message: emptiness.mendInCycle(parts) },
    ];
    const { display, span } = rules[first]!;
    const fault = `it can derive itself${through} with no token around it`;
    log.error(span, `rule '${display}' is cyclic: ${fault}`, ...notes);
  }

  for (const component of components(rules.keys(), (rule) => becomes[rule]!.keys())) {
    // Among helpers, a repeat is made before the tails that it was factored into.
    const earliest = component.reduce((a, b) => Math.min(a, b));
    if (component.length === 1 && !becomes[earliest]!.has(earliest)) continue;
    const members = new Set(component);
    if (rules[earliest]!.helper) reportRepeat(earliest, members);
    else reportRule(earliest, members);
  }
}

/** The productions that lead from `start` back to it, breadth first. */
function shortestCycle(
  start: RuleId,
  members: ReadonlySet<RuleId>,
  becomes: Becomes,
): Production[] {
  const wayInto = new Map<RuleId, Production>();
  const pending = [start];
  for (const from of pending) {
    for (const [to, production] of becomes[from]!) {
      if (wayInto.has(to) || !members.has(to)) continue;
      wayInto.set(to, production);
      pending.push(to);
    }
  }
  const steps = [wayInto.get(start)!];
  while (steps.at(-1)!.rule !== start) steps.push(wayInto.get(steps.at(-1)!.rule)!);
  return steps.reverse();
}
