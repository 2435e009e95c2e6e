// What may be typed at a place in a grammar.

import type { Span } from '../../generator/model/diagnostic.js';
import { DIRECTIVES, RULE_KEYWORDS, type Keyword } from './keywords.js';
import { isInline, type Lexeme } from './lexemes.js';
import type { Kind, Survey, Word } from './survey.js';

export interface Suggestion {
  readonly text: string;
  readonly kind: Kind;
  readonly detail?: string;
}

/** The span is that of the word which a suggestion replaces. */
export interface Suggestions extends Span {
  readonly options: readonly Suggestion[];
}

const MAX_DETAIL_LENGTH = 60;
const DEFINERS: readonly Lexeme['type'][] = [':', ':=', '|='];

/** `others` are the further files of the same grammar. */
export function suggest(file: Survey, offset: number, others: readonly Survey[]): Suggestions {
  const { text } = file;
  let [start, end] = [offset, offset];
  while (/\w/.test(text[start - 1] ?? '')) start--;
  while (/\w/.test(text[end] ?? '')) end++;
  const names = new Names(file, start, others);

  const around = file.lexemes.find((lexeme) => holdsText(lexeme, offset));
  if (around) {
    const isPattern = around.type !== 'Comment' && around.text.startsWith('/');
    const namesFragment = isPattern && /(?<!\\[pPu]?)\{$/.test(text.slice(around.start, start));
    return { start, end, options: namesFragment ? names.defined('fragment') : [] };
  }
  if (text[start - 1] === '#') return { start: start - 1, end, options: names.used('hook') };
  if (text[start - 1] === '%') start--;

  const statement = file.statements.findLast(([first]) => first!.start <= start) ?? [];
  const earlier = statement.filter((lexeme) => lexeme.end <= start);
  const before = earlier.at(-1)?.type === ';' ? [] : earlier;
  const options = optionsAfter(before, names);
  const fitting = text[start] === '%' ? options.filter(({ text }) => text[0] === '%') : options;
  return { start, end, options: fitting };
}

/** Whether the offset lies in a comment, a literal or a pattern. */
function holdsText(lexeme: Lexeme, offset: number): boolean {
  const { type, text, start, end } = lexeme;
  if (offset <= start || offset > end) return false;
  if (offset === end) return type === 'Unclosed' || text.startsWith('//');
  return type === 'Unclosed' || type === 'Comment' || isInline(lexeme);
}

function optionsAfter(before: readonly Lexeme[], names: Names): Suggestion[] {
  const [first] = before;
  if (!first) return [...names.missing(), ...described(DIRECTIVES)];
  if (before.some(({ type }) => DEFINERS.includes(type))) {
    const last = before.at(-1)!.type;
    if (last === '=') return names.used('node');
    if (last === '%prec') return names.used('token');
    const parameters = names.parameters(first.start);
    return [...parameters, ...names.defined('rule', 'token'), ...described(RULE_KEYWORDS)];
  }
  const isSecond = before.length === 1;
  const tokens = names.defined('token');
  switch (first.text) {
    case '%mode':
      return isSecond ? names.modes() : tokens;
    case '%push':
    case '%switch':
    case '%pop':
      if (before.some(({ text }) => text === 'in')) return names.modes();
      if (isSecond) return first.text === '%pop' ? tokens : names.modes();
      return [...tokens, ...keywords('in')];
    case '%insert':
      return isSecond ? [] : [...keywords('before', 'after'), ...tokens];
    case '%counted':
      return before.length === 3 ? keywords('hex') : [];
    case '%lr':
      return isSecond ? keywords('lalr', 'ielr') : [];
    case '%start':
      return names.defined('rule');
    case '%replace':
      if (before[1]?.type === '%fragment') return names.defined('fragment');
      return isSecond ? [...names.defined('rule', 'token'), ...keywords('%fragment')] : [];
    case '%indent':
    case '%label':
      return isSecond ? tokens : [];
    case '%skip':
    case '%ignore':
    case '%contextual':
    case '%brackets':
    case '<<':
    case '>>':
    case '^^':
      return tokens;
    default:
      return [];
  }
}

function keywords(...texts: string[]): Suggestion[] {
  return texts.map((text) => ({ text, kind: 'keyword' }));
}

function described(table: ReadonlyMap<string, Keyword>): Suggestion[] {
  return [...table].map(([text, { help }]) => ({ text, kind: 'keyword', detail: help }));
}

/** The names of a grammar, but for the one that is being typed. */
class Names {
  readonly #own: readonly Word[];
  readonly #all: readonly { word: Word; source: string }[];

  constructor(file: Survey, typedAt: number, others: readonly Survey[]) {
    this.#own = file.words.filter(({ start, end }) => typedAt < start || typedAt >= end);
    this.#all = [{ ...file, words: this.#own }, ...others].flatMap(({ words, text }) =>
      words.map((word) => ({ word, source: text })),
    );
  }

  defined(...kinds: Kind[]): Suggestion[] {
    const found = this.#all.filter(({ word }) => word.role !== 'use' && kinds.includes(word.kind));
    return distinct(
      found.map(({ word: { text, kind, statement }, source }) => {
        const whole = source.slice(statement.start, statement.end).replace(/\s+/g, ' ');
        const isCut = whole.length > MAX_DETAIL_LENGTH;
        return { text, kind, detail: isCut ? `${whole.slice(0, MAX_DETAIL_LENGTH)}…` : whole };
      }),
    );
  }

  used(kind: Kind): Suggestion[] {
    const found = this.#all.filter(({ word }) => word.kind === kind);
    return distinct(found.map(({ word: { text } }) => ({ text, kind })));
  }

  modes(): Suggestion[] {
    return distinct([{ text: 'default', kind: 'mode' }, ...this.used('mode')]);
  }

  parameters(statementStart: number): Suggestion[] {
    return this.#own
      .filter(({ kind, role }) => kind === 'parameter' && role === 'definition')
      .filter(({ statement }) => statement.start === statementStart)
      .map(({ text, kind }) => ({ text, kind }));
  }

  /** Those that still want a definition. */
  missing(): Suggestion[] {
    const defined = new Set(this.defined('rule', 'token').map(({ text }) => text));
    return [...this.used('rule'), ...this.used('token')]
      .filter(({ text }) => !defined.has(text))
      .map((name) => ({ ...name, detail: 'not defined yet' }));
  }
}

function distinct(options: Suggestion[]): Suggestion[] {
  const seen = new Set<string>();
  return options.filter(({ text }) => !seen.has(text) && seen.add(text));
}
