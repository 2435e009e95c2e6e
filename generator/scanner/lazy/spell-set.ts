// Writes a set of characters as a pattern with no flags would.

import {
  type CharSet,
  CODE_POINT_END,
  complement,
  intersection,
  LINE_TERMINATORS,
} from '../char-set.js';
import { DIGITS, SPACE, WORD } from '../parse-characters.js';

const NAMED = [
  ['\\w', WORD],
  ['\\d', DIGITS],
  ['\\s', SPACE],
] as const;
const CONTROLS: Record<number, string> = { 9: '\\t', 10: '\\n', 13: '\\r' };

export function spellSet(set: CharSet): string {
  if (set.length === 2 && set[1] === set[0]! + 1)
    return spellCharacter(set[0]!, '\\/^$.*+?()[]{}|');
  const negated = set.at(-1) === CODE_POINT_END;
  let rest = negated ? complement(set) : set;
  if (negated && rest.join() === LINE_TERMINATORS.join()) return '.';

  let text = '';
  for (const [name, members] of NAMED) {
    if (intersection(rest, members).join() !== members.join()) continue;
    rest = intersection(rest, complement(members));
    if (text === '' && rest.length === 0) return negated ? name.toUpperCase() : name;
    text += name;
  }
  for (let i = 0; i < rest.length; i += 2) {
    const [first, last] = [rest[i]!, rest[i + 1]! - 1];
    text += spellCharacter(first, '\\[]^-') + (last > first + 1 ? '-' : '');
    if (last > first) text += spellCharacter(last, '\\[]^-');
  }
  return `[${negated ? '^' : ''}${text}]`;
}

export function spellCharacter(codePoint: number, special: string): string {
  const character = String.fromCodePoint(codePoint);
  if (special.includes(character)) return `\\${character}`;
  if (codePoint >= 0x20 && codePoint < 0x7f) return character;
  return CONTROLS[codePoint] ?? `\\u{${codePoint.toString(16)}}`;
}
