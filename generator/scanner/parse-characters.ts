// Reads the parts of a pattern that match one code point: characters, escapes and `[classes]`.

import { spellLimit } from '../model/diagnostic.js';
import { type CharSet, CODE_POINT_END, complement, range, single, union } from './char-set.js';
import type { Cursor } from './cursor.js';
import { MAX_PROPERTY_ESCAPES } from './limits.js';
import { POSIX_NAMES, posixClass } from './posix-classes.js';
import { foldCase, propertySet } from './unicode.js';

/** A code point as written, or a set like `\w` with its case already folded. */
type Member = number | CharSet;

/** Stands in for a member that has been reported. */
const FAULTY: CharSet = [];

export const DIGITS = range(0x30, 0x39);
export const WORD: CharSet = [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b];
export const SPACE: CharSet = [
  0x09, 0x0e, 0x20, 0x21, 0xa0, 0xa1, 0x1680, 0x1681, 0x2000, 0x200b, 0x2028, 0x202a, 0x202f,
  0x2030, 0x205f, 0x2060, 0x3000, 0x3001, 0xfeff, 0xff00,
];
const CONTROL_ESCAPES: Record<string, number> = { t: 9, n: 10, v: 11, f: 12, r: 13 };
const BACKSPACE = 8;

export function characterSet(codePoint: number, ignoreCase: boolean): CharSet {
  return ignoreCase ? foldCase(single(codePoint)) : single(codePoint);
}

/** What `\w` matches. */
export function wordSet(ignoreCase: boolean): CharSet {
  return ignoreCase ? foldCase(WORD) : WORD;
}

/** A plain character or an escape, outside brackets. */
export function parseCharacter(cursor: Cursor, ignoreCase: boolean): CharSet {
  const member = parseMember(cursor, ignoreCase);
  return typeof member === 'number' ? characterSet(member, ignoreCase) : member;
}

/** Starts just after the `[`. */
export function parseClass(cursor: Cursor, ignoreCase: boolean): CharSet {
  const open = cursor.index - 1;
  const negated = cursor.take('^');
  const ranges: CharSet[] = [];
  const escapes: CharSet[] = [];
  const parseOne = (): Member =>
    cursor.take('\\b')
      ? BACKSPACE
      : (parsePosixClass(cursor, ignoreCase) ?? parseMember(cursor, ignoreCase));

  while (!cursor.take(']')) {
    if (cursor.peek() === undefined) {
      cursor.report("this '[' is never closed", open, open + 1);
      cursor.abandon();
      break;
    }
    const start = cursor.index;
    const first = parseOne();
    if (cursor.peek() === '-' && (cursor.peek(1) ?? ']') !== ']') {
      cursor.take('-');
      ranges.push(checkedRange(cursor, start, first, parseOne()));
    } else if (typeof first === 'number') {
      ranges.push(single(first));
    } else {
      escapes.push(first);
    }
  }
  // Case is folded before `^` applies, so `/[^a]/i` refuses `A` too.
  const members = union([ignoreCase ? foldCase(union(ranges)) : union(ranges), ...escapes]);
  return negated ? complement(members) : members;
}

function parsePosixClass(cursor: Cursor, ignoreCase: boolean): CharSet | undefined {
  const start = cursor.index;
  const name = cursor.hasPosixClasses ? cursor.takeMatch(/\[:(\^?\w+):\]/y)?.[1] : undefined;
  if (name === undefined) return undefined;
  const set = posixClass(name);
  if (set) return ignoreCase ? foldCase(set) : set;
  return refuse(
    cursor,
    start,
    `unknown POSIX class '${name}'; there are ${POSIX_NAMES.join(', ')}`,
  );
}

function checkedRange(cursor: Cursor, start: number, first: Member, last: Member): CharSet {
  if (first === FAULTY || last === FAULTY) return FAULTY;
  const text = cursor.textFrom(start);
  if (typeof first !== 'number' || typeof last !== 'number') {
    const message = `the range '${text}' needs one character at each end; write '\\-' for a hyphen`;
    return refuse(cursor, start, message);
  }
  if (first > last) return refuse(cursor, start, `the range '${text}' runs backwards`);
  return range(first, last);
}

function parseMember(cursor: Cursor, ignoreCase: boolean): Member {
  const start = cursor.index;
  if (!cursor.take('\\')) return cursor.takeCodePoint();
  if (cursor.peek() === undefined) return refuse(cursor, start, "nothing follows this '\\'");

  const codePoint = cursor.takeCodePoint();
  const letter = String.fromCodePoint(codePoint);
  switch (letter) {
    case 'd':
    case 'D':
      return letter === 'd' ? DIGITS : complement(DIGITS);
    case 's':
    case 'S':
      return letter === 's' ? SPACE : complement(SPACE);
    case 'w':
    case 'W':
      return letter === 'w' ? wordSet(ignoreCase) : complement(wordSet(ignoreCase));
    case 'p':
    case 'P':
      return parseProperty(cursor, start, letter === 'P', ignoreCase);
    case 'u':
      return parseUnicodeEscape(cursor, start);
    case 'x': {
      const digits = cursor.takeMatch(/[\da-f]{0,2}/iy)![0];
      if (digits.length === 2) return parseInt(digits, 16);
      return refuse(cursor, start, "'\\x' needs two hex digits, as in '\\x1b'");
    }
    case 'c':
      if (/[a-z]/i.test(cursor.peek() ?? '')) return cursor.takeCodePoint() % 32;
      return refuse(cursor, start, "'\\c' needs a letter, as in '\\cJ'");
    default:
      if (/\d/.test(letter)) {
        if (!cursor.takeMatch(/\d+/y) && letter === '0') return 0;
        return refuse(cursor, start, "octal escapes are not supported; use hex, as in '\\x1b'");
      }
      if (!isLetterOrNumber(codePoint)) return codePoint;
      return CONTROL_ESCAPES[letter] ?? refuse(cursor, start, `unknown escape '\\${letter}'`);
  }
}

function isLetterOrNumber(codePoint: number): boolean {
  // Not a literal: V8 would look the properties up as it loads this file.
  const test = codePoint < 0x80 ? /[a-z\d]/i : new RegExp('[\\p{L}\\p{N}]', 'u');
  return test.test(String.fromCodePoint(codePoint));
}

function parseProperty(
  cursor: Cursor,
  start: number,
  negated: boolean,
  ignoreCase: boolean,
): CharSet {
  const escape = cursor.textFrom(start);
  const name = cursor.takeMatch(/\{([\w=: &^-]*)\}/y)?.[1];
  if (name === undefined) {
    cursor.take('{');
    return refuse(cursor, start, `'${escape}' needs a property in braces, as in '${escape}{L}'`);
  }
  if (++cursor.tally.propertyEscapes > MAX_PROPERTY_ESCAPES) {
    if (cursor.tally.propertyEscapes === MAX_PROPERTY_ESCAPES + 1) {
      const limit = spellLimit(MAX_PROPERTY_ESCAPES);
      cursor.report(`a grammar can use '\\p' at most ${limit} times; share a fragment`, start);
    }
    cursor.abandon();
    return FAULTY;
  }
  const property = propertySet(name);
  if (!property) {
    const examples = "names are spelt like 'Lu', 'ID_Start' and 'Script=Greek'";
    return refuse(cursor, start, `unknown Unicode property '${name}'; ${examples}`);
  }
  // Unlike `[^…]`, `\P` applies before case is folded, so `/\P{Lu}/i` takes `A`.
  const set = negated ? complement(property) : property;
  return ignoreCase ? foldCase(set) : set;
}

function parseUnicodeEscape(cursor: Cursor, start: number): Member {
  const pair = cursor.takeMatch(/([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y);
  if (pair) {
    return String.fromCharCode(parseInt(pair[1]!, 16), parseInt(pair[2]!, 16)).codePointAt(0)!;
  }
  const digits = cursor.takeMatch(/([\da-f]{4})|\{([\da-f]+)\}/iy);
  if (!digits) {
    cursor.takeMatch(/\{\w*\}?|[\da-f]*/iy);
    return refuse(cursor, start, "'\\u' needs hex digits, as in '\\u00e9' or '\\u{1f600}'");
  }
  const codePoint = parseInt(digits[1] ?? digits[2]!, 16);
  if (codePoint < CODE_POINT_END) return codePoint;
  return refuse(cursor, start, `'${cursor.textFrom(start)}' is past the last code point, U+10FFFF`);
}

function refuse(cursor: Cursor, start: number, message: string): CharSet {
  cursor.report(message, start);
  return FAULTY;
}
