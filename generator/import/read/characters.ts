// Escapes and classes, as JavaScript and flex read them.

import { characterClass, literal, type Pattern } from '../patterns/pattern.js';
import { spellCharacter } from '../patterns/spell.js';
import { POSIX_NAMES, posixClass } from '../../scanner/posix-classes.js';
import { complement } from '../../scanner/char-set.js';
import { ImportError, type Place, textAt } from '../log.js';
import type { Tool } from '../model.js';

const CONTROLS: Record<string, string> = { b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r' };
const ESCAPES = {
  jison: /\\(?:[0-3][0-7]{0,2}|[4-7][0-7]?|c[A-Za-z]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|.)/gsu,
  bison: /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|.)/gsu,
};
const LAST_CODE_POINT = '\u{10ffff}';

/** Resolves the escapes of a string, a class or a pattern. `\b` is a backspace. */
export function unescape(text: string, tool: Tool): string {
  return text.replace(ESCAPES[tool], (escape) => {
    const [letter, rest] = [escape[1]!, escape.slice(2)];
    if (/[0-7]/.test(letter)) return String.fromCharCode(parseInt(escape.slice(1), 8));
    if (rest && letter === 'c') return String.fromCharCode(rest.charCodeAt(0) % 32);
    if (rest && /[xu]/.test(letter)) return String.fromCharCode(parseInt(rest, 16));
    return CONTROLS[letter] ?? (letter === 'a' && tool === 'bison' ? '\x07' : escape.slice(1));
  });
}

/** A range of characters, or PBNF's spelling of a set. */
type Member = readonly [string, string] | string;

/**
 * flex reads bytes and Jison UTF-16 units, and PBNF code points. So a class that holds all parts of
 * the longer characters takes those characters. `isExact` is false if it has only some such bytes.
 */
export function readClass(
  place: Place,
  tool: Tool,
  ignoreCase: boolean,
): { pattern: Pattern; isExact: boolean } {
  const [, negation, body] = /^\[(\^?)(.*)\]$/s.exec(textAt(place))!;
  let members = membersOf(body!, tool, place);
  const ranges = members.filter((member) => typeof member !== 'string');
  const [from, to] = tool === 'bison' ? ['\x80', '\xf4'] : ['\ud800', '\udfff'];
  const wide = ranges.find(([first, last]) => first <= from && last >= to);
  if (wide && tool === 'jison') members.push(['\u{10000}', LAST_CODE_POINT]);
  else members = members.map((member) => (member === wide ? [wide[0], LAST_CODE_POINT] : member));
  const isExact = tool === 'jison' || !!wide || !/\\([23][0-7]{2}|x[89a-f][\da-f])/i.test(body!);

  const [only] = ranges;
  if (!negation && members.length === 1 && only && only[0] === only[1]) {
    return { pattern: literal(only[0], ignoreCase), isExact };
  }
  const spelt = members.map((member, at) => spellMember(member, at, members.length)).join('');
  // To PBNF's reader a POSIX class ends the brackets, and a slash after it the pattern.
  const text = spelt.includes(':]') ? spelt.replaceAll('/', '\\/') : spelt;
  return { pattern: characterClass(`[${negation}${text}]`, ignoreCase), isExact };
}

function membersOf(body: string, tool: Tool, place: Place): Member[] {
  const named = tool === 'jison' ? /\\[dswDSW]/ : /\[:\^?[a-z]+:\]/;
  const items = body.match(new RegExp(`${named.source}|${ESCAPES[tool].source}|.`, 'gsu')) ?? [];
  const isSet = (item: string): boolean => item.length > 1 && named.test(item);
  const members: Member[] = [];
  for (let at = 0; at < items.length; at++) {
    const [item, dash, other] = [items[at]!, items[at + 1], items[at + 2]];
    if (isSet(item)) {
      members.push(...(tool === 'jison' ? [item] : posixMembers(item, place)));
      // In JavaScript, a dash after a set is a dash, and starts no range.
      if (dash === '-' && other !== undefined && !isSet(other) && tool === 'jison') {
        members.push(['-', '-'], [unescape(other, tool), unescape(other, tool)]);
        at += 2;
      }
      continue;
    }
    const isRange = dash === '-' && other !== undefined && !isSet(other);
    const [first, last] = [unescape(item, tool), unescape(isRange ? other : item, tool)];
    if (first.codePointAt(0)! > last.codePointAt(0)!) {
      throw new ImportError(place, `the range '${item}-${other}' runs backwards`);
    }
    members.push([first, last]);
    if (isRange) at += 2;
  }
  return members;
}

function posixMembers(item: string, place: Place): Member[] {
  const name = item.replace(/[[\]:^]/g, '');
  const set = posixClass(name);
  if (!set)
    throw new ImportError(place, `unknown class ${item}; there are ${POSIX_NAMES.join(', ')}`);
  if (!item.includes('^')) return [item];
  return complement(set).flatMap((start, at, bounds): Member[] =>
    at % 2 === 0 ? [[String.fromCodePoint(start), String.fromCodePoint(bounds[at + 1]! - 1)]] : [],
  );
}

function spellMember(member: Member, at: number, count: number): string {
  if (typeof member === 'string') return member;
  const [first, last] = member;
  if (first !== last) return member.map((end) => spellCharacter(end, '\\[]^-')).join('-');
  const isEdge = at === 0 || at === count - 1;
  return spellCharacter(first, `\\[]${at === 0 ? '^' : ''}${isEdge ? '' : '-'}`);
}
