import type { TokenInfo } from './format.js';
import type { Position } from './types.js';

export interface Fault {
  readonly reason: string;
  readonly endOffset: number;
  readonly found: string | null;
  readonly expected: readonly string[];
}

/** Input that the grammar doesn't take, or that passes a limit. */
export class ParseError extends Error {
  override readonly name = 'ParseError';
  /** The message without its position. */
  readonly reason: string;
  readonly offset: number;
  readonly endOffset: number;
  readonly line: number;
  readonly column: number;
  /** The token that was met, or text that is no token, or null at the end of the input. */
  readonly found: string | null;
  /** Exactly the tokens that could have come instead. */
  readonly expected: string[];
  /** How parsing goes on under `onError`: by a small repair, an `error` rule, or skipping ahead. */
  recovery: 'repair' | 'rule' | 'skip' | undefined = undefined;

  constructor(position: Position, fault: Fault) {
    super(`${fault.reason} at line ${position.line}, column ${position.column}`);
    this.reason = fault.reason;
    this.offset = position.offset;
    this.endOffset = fault.endOffset;
    this.line = position.line;
    this.column = position.column;
    this.found = fault.found;
    this.expected = [...fault.expected];
  }
}

/** Characters that are pasted by accident and are hard to tell by eye. */
const LOOKALIKES: readonly (readonly [string, string])[] = [
  ['\u2018\u2019\u201a\u201c\u201d\u201e', 'curly quote'],
  ['\u00a0\u2007\u202f', 'no-break space'],
  ['\u200b\u200c\u200d\u2060\ufeff', 'zero-width character'],
  ['\u2010\u2011\u2012\u2013\u2014\u2212', 'typographic dash'],
  ['\n\r', 'line break'],
  ['\t', 'tab'],
];

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

function isUnprintable(code: number): boolean {
  const within = (low: number, high: number): boolean => code >= low && code <= high;
  return (
    code < 32 ||
    within(0x7f, 0xa0) ||
    within(0x200b, 0x200f) ||
    within(0x2028, 0x202f) ||
    within(0x2060, 0x206f) ||
    within(0xd800, 0xdfff) ||
    code === 0x61c ||
    code === 0xfeff
  );
}

/** Input for a message: cut short, and with nothing that a terminal would act on. */
export function quote(text: string): string {
  const characters = [...text.slice(0, 64)];
  const shown = characters.slice(0, 24).map((character) => {
    const code = character.codePointAt(0)!;
    if (!isUnprintable(code)) return character;
    return { 9: '\\t', 10: '\\n', 13: '\\r' }[code] ?? `\\u${hex(code, 4)}`;
  });
  const mark = shown.includes("'") ? '"' : "'";
  return mark + shown.join('') + (characters.length > 24 ? '...' : '') + mark;
}

export function describeCharacter(code: number): string {
  const character = String.fromCodePoint(code);
  const kind = LOOKALIKES.find(([group]) => group.includes(character))?.[1] ?? 'character';
  const shown = isUnprintable(code) ? '' : ` ${quote(character)}`;
  return kind + shown + (code < 127 && shown !== '' ? '' : ` (U+${hex(code, 4)})`);
}

export function displayOf(token: TokenInfo): string {
  return token.display ?? token.name;
}

/** Whether it is a keyword or the like, which messages show by its text. */
export function isFixed(token: TokenInfo): boolean {
  return displayOf(token).startsWith("'") || displayOf(token).startsWith('"');
}

/** What is most often missing. */
export const PUNCTUATION = ["';'", "','", "')'", "']'", "'}'", "':'"];

/** `a, b or c`, cut short where a grammar has hundreds of keywords. */
export function listChoices(choices: readonly string[]): string {
  const likelyFirst = new Set([
    ...PUNCTUATION.filter((mark) => choices.includes(mark)),
    ...choices,
  ]);
  const shown =
    choices.length > 16
      ? [...[...likelyFirst].slice(0, 12), `${likelyFirst.size - 12} more`]
      : choices;
  return listWords(shown, 'or');
}

export function listWords(words: readonly string[], last: 'and' | 'or'): string {
  return words.length > 1
    ? `${words.slice(0, -1).join(', ')} ${last} ${words.at(-1)}`
    : words.join('');
}
