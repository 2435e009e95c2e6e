// Writes `?`, `*`, `+` and groups out as Jison does: a rule for each use, after all the others.
// PBNF's own way decides later, so where Jison's has a conflict only this accepts the same input.

import type { Alternative, Element, Rule } from '../model.js';

export interface Expansion {
  readonly rules: readonly Rule[];
  /** The alternative as it was written, for each of those in `rules`. */
  readonly origins: ReadonlyMap<Alternative, Alternative>;
}

export function expand(
  rules: readonly Rule[],
  isChosen: (alternative: Alternative) => boolean,
): Expansion {
  const origins = new Map<Alternative, Alternative>();
  const helpers: Rule[] = [];

  const plain = (element: Element, origin: Alternative): Element[] => {
    if (element.kind === 'action' || (element.kind === 'symbol' && !element.repeat))
      return [element];
    const { place, repeat, alias } = element;
    const inner = (elements: readonly Element[]): Element[] =>
      elements.flatMap((each) => plain(each, origin));
    if (!repeat && element.kind === 'group' && element.options.length === 1)
      return inner(element.options[0]!);

    // No symbol's name has a blank, and the case of the output drops the number.
    const suffix = { '?': 'option', '*': 'list', '+': 'list', '': 'choice' }[repeat ?? ''];
    const name = `${alias ?? subjectOf(element)} ${suffix} #${helpers.length}`;
    const helper: Rule = { name, place, comments: [], alternatives: [], isHelper: true };
    helpers.push(helper);
    const self: Element = { kind: 'symbol', name, place, alias };
    const item = repeat && plain({ ...element, repeat: undefined, alias: undefined }, origin);
    const ways = item
      ? [repeat === '+' ? item : [], repeat === '?' ? item : [self, ...item]]
      : (element as Element & { kind: 'group' }).options.map(inner);
    helper.alternatives = ways.map((elements) => ({ place, comments: [], elements }));
    for (const alternative of helper.alternatives) origins.set(alternative, origin);
    return [self];
  };

  const own = rules.map((rule) => {
    const alternatives = rule.alternatives.map((origin) => {
      const expanded = isChosen(origin)
        ? { ...origin, elements: origin.elements.flatMap((element) => plain(element, origin)) }
        : origin;
      origins.set(expanded, origin);
      return expanded;
    });
    return { ...rule, alternatives };
  });
  return { rules: [...own, ...helpers], origins };
}

function subjectOf(element: Element): string {
  if (element.kind !== 'group') return element.kind === 'symbol' ? element.name : '';
  const names = element.options[0]?.map(subjectOf) ?? [];
  return names.findLast((name) => /^[A-Za-z]/.test(name)) ?? 'item';
}
