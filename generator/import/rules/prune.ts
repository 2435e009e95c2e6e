// Checks a grammar's names, and leaves out what can never be finished, as Bison does.

import { ImportError, type Log } from '../log.js';
import { type Element, type OldGrammar, symbolsIn } from '../model.js';

export function checkAndPrune(grammar: OldGrammar, log: Log): void {
  const { rules, goals, header } = grammar;
  const names = new Set(rules.map(({ name }) => name));
  if (goals.length === 0) goals.push(rules[0]!.name);
  const missing = goals.find((goal) => !names.has(goal));
  if (missing !== undefined) {
    const start = Math.max(header.place.file.text.indexOf('%start'), 0);
    const place = { ...header.place, start, end: start + '%start'.length };
    throw new ImportError(place, `the start symbol '${missing}' has no rule`);
  }
  if (grammar.tool === 'bison') checkDeclared(grammar, names);

  const finishing = finishingRules(grammar, () => false);
  const isEndless = (name: string): boolean => names.has(name) && !finishing.has(name);
  for (const rule of rules) {
    if (isEndless(rule.name)) {
      if (goals.includes(rule.name))
        throw new ImportError(rule.place, `no input can finish the rule '${rule.name}'`);
      log.warn(
        header,
        `no input can finish the rule '${rule.name}', so it is left out with its uses`,
        rule.place,
      );
    }
    rule.alternatives = rule.alternatives
      .filter(({ elements }) => canFinish(elements, isEndless))
      .map((each) => ({ ...each, elements: without(each.elements, isEndless) }));
  }
  grammar.rules = rules.filter(({ name }) => !isEndless(name));
}

function checkDeclared(
  { rules, declared, levels, endNames }: OldGrammar,
  names: ReadonlySet<string>,
): void {
  const ranked = levels.flatMap(({ tokens }) => tokens);
  const tokens = new Set([
    ...declared.keys(),
    ...ranked,
    ...endNames,
    'error',
    'YYerror',
    'YYUNDEF',
  ]);
  for (const { name, place, alternatives } of rules) {
    if (tokens.has(name))
      throw new ImportError(place, `'${name}' is a token, so it can't have a rule`);
    for (const symbol of alternatives.flatMap(({ elements }) => symbolsIn(elements))) {
      if (names.has(symbol.name) || tokens.has(symbol.name) || /^["']/.test(symbol.name)) continue;
      throw new ImportError(
        symbol.place,
        `'${symbol.name}' has no rule, and no %token declares it`,
      );
    }
  }
}

/** The rules that some input can finish, if it has none of the missing tokens. */
export function finishingRules(
  { rules }: OldGrammar,
  isMissing: (token: string) => boolean,
): Set<string> {
  const open = new Set(rules.map(({ name }) => name));
  const isBlocked = (name: string): boolean => open.has(name) || isMissing(name);
  for (let size = -1; size !== open.size;) {
    size = open.size;
    for (const { name, alternatives } of rules.toReversed()) {
      if (open.has(name) && alternatives.some(({ elements }) => canFinish(elements, isBlocked)))
        open.delete(name);
    }
  }
  return new Set(rules.map(({ name }) => name).filter((name) => !open.has(name)));
}

function canFinish(elements: readonly Element[], isBlocked: (name: string) => boolean): boolean {
  return elements.every((element) => {
    if (element.kind === 'action' || element.repeat === '?' || element.repeat === '*') return true;
    if (element.kind === 'symbol') return !isBlocked(element.name);
    return element.options.some((option) => canFinish(option, isBlocked));
  });
}

function without(elements: readonly Element[], isEndless: (name: string) => boolean): Element[] {
  return elements
    .filter((element) => canFinish([{ ...element, repeat: undefined }], isEndless))
    .map((element) => {
      if (element.kind !== 'group') return element;
      const options = element.options.filter((option) => canFinish(option, isEndless));
      return { ...element, options: options.map((option) => without(option, isEndless)) };
    });
}
