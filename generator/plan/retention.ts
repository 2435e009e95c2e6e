// Finds what a streaming parser has to hold on to.

import type { Automaton, StateId } from '../model/automaton.js';
import { ERROR_TOKEN, type Grammar, type Production, type RuleId } from '../model/grammar.js';

/** The states just after the first symbol of what may turn out to be a `!` rule. */
export function findTextOpeners({ productions, rules }: Grammar, automaton: Automaton): StateId[] {
  const corners = rules.map((): RuleId[] => []);
  const leading = new Set<RuleId>();
  const noteCorner = ({ uses: [first] }: Production, add: (rule: RuleId) => void): void => {
    if (first?.kind === 'rule') add(first.rule);
  };
  for (const production of productions) {
    noteCorner(production, (rule) => corners[production.rule]!.push(rule));
    if (production.node?.form === 'leaf') noteCorner(production, (rule) => leading.add(rule));
  }
  for (const rule of leading) for (const corner of corners[rule]!) leading.add(corner);
  const opens = ({ rule, node }: Production): boolean => node?.form === 'leaf' || leading.has(rule);
  return [...automaton.states.keys()].filter((state) =>
    automaton.states[state]!.kernel.some(
      ({ production, dot }) => dot === 1 && opens(productions[production]!),
    ),
  );
}

/**
 * The states just after the first symbol of what `error` may replace, to begin a `!` rule. A list
 * whose next item can do that is left out, so that an endless one is not held.
 */
export function findErrorOpeners({ states }: Automaton, openers: readonly StateId[]): StateId[] {
  const opening = new Set<StateId | undefined>(openers);
  const found = states
    .filter(({ shifts }) => opening.has(shifts.get(ERROR_TOKEN)))
    .flatMap(({ shifts, gotos }) => [
      ...shifts.values(),
      ...[...gotos.values()].filter((target) => !states[target]!.shifts.has(ERROR_TOKEN)),
    ]);
  return [...new Set(found)];
}

/** For each node type and then each rule: which of the same can stand directly inside it. */
export function findContents({ nodeTypes, rules, productions }: Grammar): number[][] {
  const typeIndexes = new Map(nodeTypes.map(({ name }, index) => [name, index]));
  const contents = [...nodeTypes, ...rules].map(() => new Set<number | undefined>());
  for (const { rule, node, uses } of productions) {
    const ofRule = contents[nodeTypes.length + rule]!;
    const type = node && typeIndexes.get(node.type);
    ofRule.add(type);
    if (node?.form === 'leaf') continue;
    const holder = type === undefined ? ofRule : contents[type]!;
    for (const use of uses) {
      if (use.kind === 'rule') holder.add(nodeTypes.length + use.rule);
      else if (use.leaf !== undefined) holder.add(typeIndexes.get(use.leaf));
    }
  }
  return contents.map((indexes) => [...indexes].filter((index) => index !== undefined));
}
