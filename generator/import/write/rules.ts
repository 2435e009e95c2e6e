// Writes the parser's half of the output: precedence and rules.

import type { Alternative, Element, OldGrammar, Rule } from '../model.js';
import { commentLines, filled, WIDTH, withRemark, wrapped } from './layout.js';
import type { Shape } from './shapes.js';
import type { Symbols } from './symbols.js';

/** A token that comes on several lines has the precedence of the last. */
export function writePrecedence({ levels }: OldGrammar, symbols: Symbols): string[] {
  return levels.flatMap((level, at) => {
    const isOverruled = (token: string): boolean =>
      levels.slice(at + 1).some(({ tokens }) => tokens.includes(token));
    const tokens = level.tokens.filter((token) => !symbols.rules.has(token) && !isOverruled(token));
    const members = new Set(tokens.flatMap((token) => symbols.membersOf(token)));
    const line = withRemark(wrapped(level.operator, [...members], '   '), level);
    return [...commentLines(level.comments), ...(members.size > 0 ? [line] : [])];
  });
}

export class RuleWriter {
  readonly #symbols: Symbols;
  readonly #shapes: ReadonlyMap<Alternative, Shape>;

  constructor(symbols: Symbols, shapes: ReadonlyMap<Alternative, Shape>) {
    this.#symbols = symbols;
    this.#shapes = shapes;
  }

  write(rule: Rule, isGoal: boolean): string[] {
    const name = this.#symbols.rules.get(rule.name)!;
    const head = name + (isGoal ? '$' : '');
    const { alternatives } = rule;
    const types = alternatives.map((alternative) => this.#shapes.get(alternative)!.type);
    const bodies = alternatives.map((alternative) => this.spell(alternative));

    const isPlain =
      types.every((type) => type === undefined) || (types.length === 1 && types[0] === name);
    const line = `${head} ${types[0] ? ':=' : ':'} ${bodies.join(' | ')};`.replace(/ {2}\|/, ' |');
    const isCommented = alternatives.some(
      ({ comments, remark }, at) =>
        alternatives.length > 1 &&
        (comments.length > 0 || (remark && at < alternatives.length - 1)),
    );
    if (isPlain && !isCommented && line.length <= WIDTH) {
      const comments = [...rule.comments, ...alternatives[0]!.comments];
      return [...commentLines(comments), withRemark(line, alternatives.at(-1)!)];
    }

    const fitting = bodies.filter(
      (body, at) => types[at] && body.length + types[at].length + 7 <= WIDTH,
    );
    const longestType = Math.max(0, ...types.map((type) => type?.length ?? 0));
    const width = Math.min(
      Math.max(0, ...fitting.map(({ length }) => length)),
      WIDTH - longestType - 7,
    );
    const lines = alternatives.flatMap((alternative, at) => {
      const [lead, type] = [at === 0 ? '  :' : '  |', types[at] ? [`= ${types[at]}`] : []];
      const aligned = [lead, bodies[at]!.padEnd(width), ...type].join(' ').trimEnd();
      const own =
        aligned.length <= WIDTH
          ? aligned
          : filled(lead, [...this.#words(alternative), ...type], '      ');
      return [...commentLines(alternative.comments, '  '), withRemark(own, alternative)];
    });
    return [...commentLines(rule.comments), head, ...lines, '  ;'];
  }

  /** Without its type. */
  spell(alternative: Alternative): string {
    return this.#words(alternative).join(' ');
  }

  #words(alternative: Alternative): string[] {
    const { labels } = this.#shapes.get(alternative)!;
    const words = alternative.elements.map((element, at) => {
      if (element.kind === 'action') return `#${labels[at]}`;
      return (labels[at] ? `${labels[at]}:` : '') + this.#element(element);
    });
    const { precedence } = alternative;
    if (precedence !== undefined) words.push(`%prec ${this.#symbols.membersOf(precedence)[0]}`);
    return words;
  }

  #element(element: Element): string {
    if (element.kind === 'action') return '';
    const { rules, terminals } = this.#symbols;
    const body =
      element.kind === 'symbol'
        ? (rules.get(element.name) ?? terminals.get(element.name)!.spelling)
        : `(${element.options.map((option) => option.map((each) => this.#element(each)).join(' ')).join(' | ')})`;
    return body + (element.repeat ?? '');
  }
}
