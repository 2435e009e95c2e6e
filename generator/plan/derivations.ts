// The shortest text that each rule derives.

import { components } from '../check/components.js';
import { ERROR_TOKEN, type Grammar, type ProductionId, type Use } from '../model/grammar.js';

export interface Shortest {
  /** By rule: the fewest tokens that it derives. */
  readonly lengths: readonly number[];
  /** By rule: a production that begins such a derivation. Following these always ends. */
  readonly productions: readonly ProductionId[];
}

/** Recovery makes up an `error` token only where there is no other way. */
const ERROR_LENGTH = 1000;

export function lengthOf(uses: readonly Use[], ruleLengths: readonly number[]): number {
  let length = 0;
  for (const use of uses) {
    if (use.kind === 'rule') length += ruleLengths[use.rule]!;
    else length += use.token === ERROR_TOKEN ? ERROR_LENGTH : 1;
  }
  return length;
}

export function shortestDerivations(grammar: Grammar): Shortest {
  const lengths = grammar.rules.map(() => Infinity);
  const productions = grammar.rules.map(() => -1);
  const users = grammar.rules.map((): ProductionId[] => []);
  grammar.productions.forEach(({ uses }, index) => {
    for (const use of uses) if (use.kind === 'rule') users[use.rule]!.push(index);
  });
  const work = new Set(grammar.productions.keys());
  for (const index of work) {
    work.delete(index);
    const { rule, uses } = grammar.productions[index]!;
    const length = lengthOf(uses, lengths);
    if (length >= lengths[rule]!) continue;
    lengths[rule] = length;
    productions[rule] = index;
    for (const user of users[rule]!) work.add(user);
  }
  return { lengths, productions };
}

export function nullableRules(grammar: Grammar): boolean[] {
  return shortestDerivations(grammar).lengths.map((length) => length === 0);
}

/** Whether a rule can end with itself, so that one token may call for any number of reductions. */
export function isRightRecursive(grammar: Grammar): boolean {
  const nullable = nullableRules(grammar);
  const endings = grammar.rules.map(() => new Set<number>());
  for (const { rule, uses } of grammar.productions) {
    for (const use of [...uses].reverse()) {
      if (use.kind === 'token') break;
      // A list that begins with itself takes one slot, however long it is.
      if (use !== uses[0] || use.rule !== rule) endings[rule]!.add(use.rule);
      if (!nullable[use.rule]) break;
    }
  }
  return components(endings.keys(), (rule) => endings[rule]!).some(
    ([rule, other]) => other !== undefined || endings[rule!]!.has(rule!),
  );
}
