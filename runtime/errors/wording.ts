// How messages spell characters, tokens and lists.

import type { TokenInfo } from '../format.js';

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

/** The first and last of each range of characters that a terminal would hide or act on. */
const UNPRINTABLE = [
  0, 31, 0x7f, 0xa0, 0x61c, 0x61c, 0x200b, 0x200f, 0x2028, 0x202f, 0x2060, 0x206f, 0xd800, 0xdfff,
  0xfeff, 0xfeff,
];

export function isUnprintable(code: number): boolean {
  return UNPRINTABLE.some((low, i) => i % 2 === 0 && code >= low && code <= UNPRINTABLE[i + 1]!);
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
  return `'"`.includes(displayOf(token)[0]!);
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
