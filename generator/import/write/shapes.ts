// Decides which alternatives make a node, and names their types and fields.

import { joined, wordsOf } from '../actions/words.js';
import { type Alternative, type Element, type Rule, symbolsIn } from '../model.js';
import { camelCase, Namespace, pascalCase } from './names.js';
import type { Symbols } from './symbols.js';

export interface Shape {
  /** None if it hands its nodes up. */
  readonly type: string | undefined;
  /** For each element, its field or its hook. */
  readonly labels: readonly (string | undefined)[];
}

const RESERVED_FIELDS = ['type', 'start', 'end', 'repairs', 'loc', 'text', 'children'];
/** Actions that only start a list, or add to it. */
const LIST_ACTION =
  /^(\$\$=(\[\]|\[\$\w+\]|\$\w+|\$\w+\.concat\((\$\w+|\[\$\w+\])\))|\$[\w$]+\.(push|unshift)\(\$\w+\)|;)*$/;

export function shapeRules(rules: readonly Rule[], symbols: Symbols): Map<Alternative, Shape> {
  return new Shaper(rules, symbols).shapes;
}

class Shaper {
  readonly shapes = new Map<Alternative, Shape>();
  readonly #symbols: Symbols;
  readonly #types = new Namespace();
  readonly #hooks = new Namespace();
  readonly #yielding = new Set<string>();
  readonly #lists: ReadonlySet<string>;

  constructor(rules: readonly Rule[], symbols: Symbols) {
    this.#symbols = symbols;
    const lists = rules.filter((rule) => rule.isHelper || this.#isList(rule));
    this.#lists = new Set(
      lists.filter((rule) => !/ (option|choice) #/.test(rule.name)).map(({ name }) => name),
    );
    const makers = rules.map((rule) =>
      lists.includes(rule) ? [] : rule.alternatives.filter((each) => !this.#handsUp(each)),
    );
    const users = new Map<string, string[]>(rules.map(({ name }) => [name, []]));
    for (const [at, { name, alternatives }] of rules.entries()) {
      const elements = alternatives.flatMap((alternative) => alternative.elements);
      for (const symbol of symbolsIn(elements)) users.get(symbol.name)?.push(name);
      if (makers[at]!.length > 0 || elements.some((each) => this.#yields(each)))
        this.#yielding.add(name);
    }
    for (const name of this.#yielding)
      for (const user of users.get(name)!) this.#yielding.add(user);
    // A rule with one node has the first right to its own name.
    const types = new Map<Alternative, string>();
    for (const [at, { name }] of rules.entries()) {
      const [only, another] = makers[at]!;
      if (only && !another) types.set(only, this.#types.claim(symbols.rules.get(name)!));
    }
    for (const [at, rule] of rules.entries()) {
      for (const alternative of rule.alternatives) {
        const isMaker = makers[at]!.includes(alternative);
        const type = isMaker
          ? (types.get(alternative) ?? this.#typeOf(alternative, makers[at]!, rule))
          : undefined;
        this.shapes.set(alternative, { type, labels: this.#labelsOf(alternative, isMaker, rule) });
      }
    }
  }

  #isValued(element: Element): boolean {
    return symbolsIn([element]).some(
      ({ name }) => this.#symbols.rules.has(name) || this.#symbols.terminals.get(name)!.leaf,
    );
  }

  #yields(element: Element): boolean {
    return symbolsIn([element]).some(
      ({ name }) => this.#yielding.has(name) || this.#symbols.terminals.get(name)?.leaf,
    );
  }

  /** A list with no more than a separator comes out flat. */
  #isList({ name, alternatives }: Rule): boolean {
    const isSelf = (element?: Element): boolean =>
      element?.kind === 'symbol' && element.name === name;
    const growing = alternatives.filter(({ elements }) => elements.some(isSelf));
    const isSeparator = (element: Element): boolean =>
      element.kind === 'symbol' && /^'?[,;\n]'?$|comma|semi|^(nl|eol|newline)$/i.test(element.name);
    return (
      growing.length === 1 &&
      (isSelf(growing[0]!.elements[0]) || isSelf(growing[0]!.elements.at(-1))) &&
      alternatives.every((alternative) => {
        const items = alternative.elements.filter((each) => !isSelf(each) && !isSeparator(each));
        const isItem = items.length === 0 || (items.length === 1 && this.#isValued(items[0]!));
        return isItem && LIST_ACTION.test(codeOf(alternative));
      })
    );
  }

  /** Whether its value is just that of one symbol, or nothing. */
  #handsUp(alternative: Alternative): boolean {
    const { elements } = alternative;
    const code = codeOf(alternative);
    const valued = elements.filter((element) => this.#isValued(element));
    if (elements.length === 0) return code === '';
    const [only, another] = valued;
    if (!only || another || only.repeat || only.kind !== 'symbol' || this.#lists.has(only.name))
      return false;
    const names = [elements.indexOf(only) + 1, only.name, only.alias].map((name) => `$$=$${name}`);
    return code === '' ? elements.length === 1 : names.includes(code.replace(/;$/, ''));
  }

  /** The rule's name, and the symbols that tell this alternative from the others. */
  #typeOf(alternative: Alternative, siblings: readonly Alternative[], rule: Rule): string {
    const base = this.#symbols.rules.get(rule.name)!;
    const namesIn = ({ elements }: Alternative): string[] =>
      symbolsIn(elements).map(({ name }) => name);
    const own = namesIn(alternative).filter((name) => name !== rule.name);
    const others = siblings.filter((other) => other !== alternative).map(namesIn);
    const rivals = (name: string): number => others.filter((names) => names.includes(name)).length;
    const rank = (name: string): number => rivals(name) + (this.#symbols.rules.has(name) ? 0.5 : 0);
    const [best, second] = [...new Set(own)].sort((a, b) => rank(a) - rank(b));
    if (best === undefined)
      return this.#types.claim(base + (alternative.elements.length > 0 ? 'Pair' : 'Empty'));
    const name = base + pascalCase(best);
    const isPrefix = namesIn(alternative).join() === [best, rule.name].join() && rivals(best) > 0;
    if (isPrefix) return this.#types.claim(`${base}Unary${pascalCase(best)}`);
    return this.#types.claim(name, ...(second === undefined ? [] : [name + pascalCase(second)]));
  }

  #labelsOf(alternative: Alternative, hasFields: boolean, rule: Rule): Shape['labels'] {
    const { elements } = alternative;
    const code = [alternative.action, ...elements.map((each) => 'code' in each && each.code)]
      .map((each) => (each ? each.text : ''))
      .join('\n');
    const mentioned = new Set(code.match(/(?<=[$@](?:<\w+>)?\[?)[\w]+/g));
    if (/\byytext\b/.test(code)) mentioned.add(String(elements.length));
    const wishes = elements.map((element, at) => {
      const names = [String(at + 1), element.alias, element.kind === 'symbol' ? element.name : ''];
      const isWanted =
        !!element.repeat || element.kind === 'group' || names.some((name) => mentioned.has(name!));
      return hasFields && (this.#yields(element) || (isWanted && this.#isTokens(element)))
        ? this.#fieldOf(element)
        : undefined;
    });

    const fields = new Namespace(RESERVED_FIELDS);
    return wishes.map((wish, at) => {
      if (elements[at]!.kind === 'action') {
        const before = symbolsIn(elements.slice(0, at)).at(-1);
        const suffix = before ? `After${pascalCase(before.name)}` : 'Start';
        return this.#hooks.claim(this.#symbols.rules.get(rule.name) + suffix);
      }
      if (wish === undefined) return undefined;
      const [count, before] = [wishes, wishes.slice(0, at)].map(
        (some) => some.filter((each) => each === wish).length,
      );
      const isOnlyOperand = wish === camelCase(rule.name) && wishes.filter(Boolean).length === 1;
      if (isOnlyOperand && elements.length === 2) return fields.claim('operand');
      if (count === 1) return fields.claim(wish, `${wish}Part`);
      const isOperand = count === 2 && wishes.filter(Boolean).length <= 3 && wishes[0] === wish;
      return fields.claim(isOperand ? ['left', 'right'][before!]! : `${wish}${before! + 1}`);
    });
  }

  /** A single token or a choice of them, which a field makes a leaf. */
  #isTokens(element: Element): boolean {
    if (element.kind === 'group') {
      return element.options.every(
        ([only, another]) =>
          only?.kind === 'symbol' && !only.repeat && !another && this.#isTokens(only),
      );
    }
    return (
      element.kind === 'symbol' && this.#symbols.terminals.get(element.name)?.members.length === 1
    );
  }

  #fieldOf(element: Element): string {
    if (element.alias) return camelCase(element.alias);
    const all = symbolsIn([element]);
    const valued = all.filter((symbol) => this.#yields(symbol));
    const names = new Set((valued.length > 0 ? valued : all).map(({ name }) => name));
    const [first = ''] = names;
    const single =
      names.size > 1
        ? valued.length > 0
          ? 'item'
          : 'operator'
        : camelCase(first.replace(/ (option|choice) #.*/, ''));
    if (element.repeat !== '*' && element.repeat !== '+') return single;
    return /[^aeiou]y$/.test(single)
      ? `${single.slice(0, -1)}ies`
      : single + (/(s|x|ch|sh)$/.test(single) ? 'es' : 's');
  }
}

/** With no blanks, comments or outer braces. */
function codeOf({ action }: Alternative): string {
  return joined(wordsOf(action?.text ?? '', false))
    .replace(/^\{(.*)\}$/s, '$1')
    .replace(/^;$/, '');
}
