// How reports spell symbols, productions and sets of characters. Every result is one line with no
// control characters; each format adds its own escaping.

import { escapeControls } from '../../terminal/index.js';
import { formatItem, formatUse } from '../lr/format-item.js';
import type { Item } from '../model/automaton.js';
import type { Grammar, ProductionId, RuleId, TokenId } from '../model/grammar.js';
import { type CharSet, CODE_POINT_END, complement } from '../scanner/char-set.js';

/** `\p{L}` alone has hundreds of ranges. */
const MAX_RANGES_SHOWN = 10;
const SHORT_ESCAPES: Record<number, string> = {
  9: '\\t',
  10: '\\n',
  11: '\\v',
  12: '\\f',
  13: '\\r',
};

export class Spelling {
  private readonly grammar: Grammar;
  private readonly tokens: readonly string[];
  private readonly rules: readonly string[];

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    this.tokens = grammar.tokens.map(({ display }) => escapeControls(display));
    this.rules = grammar.rules.map(({ display }) => escapeControls(display));
  }

  token(id: TokenId): string {
    return this.tokens[id]!;
  }

  rule(id: RuleId): string {
    return this.rules[id]!;
  }

  production(id: ProductionId): string {
    const { rule, uses } = this.grammar.productions[id]!;
    const symbols = uses.map((use) => formatUse(this.grammar, use)).join(' ');
    return `${this.rule(rule)} : ${escapeControls(symbols) || '/* empty */'}`;
  }

  item(item: Item): string {
    return escapeControls(formatItem(this.grammar, item));
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** As a pattern's `[class]`, or a lone character in quotes. */
export function spellCharacters(set: CharSet): string {
  if (set.length === 2 && set[1] === set[0]! + 1) return `'${spellCodePoint(set[0]!, "\\'")}'`;
  const negated = set.at(-1) === CODE_POINT_END;
  const bounds = negated ? complement(set) : set;
  let text = '';
  for (let i = 0; i < Math.min(bounds.length, 2 * MAX_RANGES_SHOWN); i += 2) {
    const [first, last] = [bounds[i]!, bounds[i + 1]! - 1];
    text += spellCodePoint(first, '\\]^-');
    if (last > first + 1) text += '-';
    if (last > first) text += spellCodePoint(last, '\\]^-');
  }
  const hidden = bounds.length / 2 - MAX_RANGES_SHOWN;
  if (hidden > 0) text += ` … ${counted(hidden, 'more range')}`;
  return `[${negated ? '^' : ''}${text}]`;
}

function spellCodePoint(codePoint: number, special: string): string {
  const character = String.fromCodePoint(codePoint);
  if (special.includes(character)) return `\\${character}`;
  if (codePoint >= 0x20 && codePoint < 0x7f) return character;
  const hex = codePoint.toString(16);
  return (
    SHORT_ESCAPES[codePoint] ?? (codePoint < 0x100 ? `\\x${hex.padStart(2, '0')}` : `\\u{${hex}}`)
  );
}
