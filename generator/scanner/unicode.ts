// Unicode properties and case folding, read from the host's RegExp on first use.
// ASCII needs no such reading, which keeps most grammars quick.

import { type CharSet, CODE_POINT_END, intersection, range, single, union } from './char-set.js';

const PLANE_SIZE = 0x10000;
/** In each other plane, all code points but the last two have the same properties. */
const PLANES_WITH_CHARACTERS = [1, 2, 3, 14];
const FIRST_SURROGATE = 0xd800;
const AFTER_SURROGATES = 0xe000;

/** Few enough to be a call's arguments. */
const PIECE_LENGTH = 0x2000;

const ASCII_END = 0x80;
const ASCII_CASE_BIT = 0x20;
const ASCII_LETTERS = [range(0x41, 0x5a), range(0x61, 0x7a)];
/** The only folds that cross ASCII's border: k with the Kelvin sign, and s with the long s. */
const BORDER_FOLDS = [
  { letter: 0x6b, partner: 0x212a },
  { letter: 0x73, partner: 0x17f },
];

let samples: string | undefined;
let cased: { readonly set: CharSet; readonly text: string } | undefined;
const properties = new Map<string, CharSet>();
const folds = new Map<string, CharSet>();

/** Ascending code points, each with the same properties as all that lie before the next. */
function sampleText(): string {
  const units = new Uint16Array(PLANE_SIZE * 2 * (PLANES_WITH_CHARACTERS.length + 1));
  let length = 0;
  const add = (start: number, end: number): void => {
    for (let codePoint = start; codePoint < end; codePoint++) {
      if (codePoint < PLANE_SIZE) {
        units[length++] = codePoint;
      } else {
        units[length++] = FIRST_SURROGATE + ((codePoint - PLANE_SIZE) >> 10);
        units[length++] = 0xdc00 + (codePoint & 0x3ff);
      }
    }
  };
  add(0, FIRST_SURROGATE + 1);
  add(AFTER_SURROGATES, PLANE_SIZE);
  for (let start = PLANE_SIZE; start < CODE_POINT_END; start += PLANE_SIZE) {
    const end = start + PLANE_SIZE;
    add(start, PLANES_WITH_CHARACTERS.includes(start / PLANE_SIZE) ? end - 2 : start + 1);
    add(end - 2, end);
  }

  // A decoder would replace the lone surrogate.
  const pieces: string[] = [];
  for (let start = 0; start < length; start += PIECE_LENGTH) {
    const piece = units.subarray(start, Math.min(start + PIECE_LENGTH, length));
    pieces.push(Reflect.apply(String.fromCharCode, undefined, piece) as string);
  }
  return pieces.join('');
}

/** What `\p{name}` matches, or `undefined` if the host knows no such property. */
export function propertySet(name: string): CharSet | undefined {
  const known = properties.get(name);
  if (known) return known;

  let runs: RegExp;
  try {
    runs = new RegExp(`\\p{${name}}+`, 'gu');
  } catch {
    return undefined;
  }
  samples ??= sampleText();
  const bounds: number[] = [];
  for (let run = runs.exec(samples); run; run = runs.exec(samples)) {
    bounds.push(samples.codePointAt(run.index)!);
    bounds.push(samples.codePointAt(runs.lastIndex) ?? CODE_POINT_END);
  }
  properties.set(name, bounds);
  return bounds;
}

/** Adds every code point that simple case folding makes equal to a member. */
export function foldCase(set: CharSet): CharSet {
  const key = set.join();
  let folded = folds.get(key);
  if (!folded) {
    folded = (set.at(-1) ?? 0) <= ASCII_END ? foldAscii(set) : foldUnicode(set);
    folds.set(key, folded);
  }
  return folded;
}

function foldAscii(set: CharSet): CharSet {
  const parts = [set];
  for (const letters of ASCII_LETTERS) {
    const members = intersection(set, letters);
    parts.push(members.map((bound) => bound ^ ASCII_CASE_BIT));
  }
  const bothCases = union(parts);
  for (const { letter, partner } of BORDER_FOLDS) {
    if (intersection(bothCases, single(letter)).length > 0) parts.push(single(partner));
  }
  return union(parts);
}

function foldUnicode(set: CharSet): CharSet {
  if (!cased) {
    const casedSet = propertySet('Changes_When_Casemapped')!;
    cased = { set: casedSet, text: textOf(casedSet) };
  }
  // A character with case never means anything special inside brackets.
  const members = new RegExp(`[${textOf(intersection(set, cased.set))}]`, 'giu');
  const equals = cased.text.match(members) ?? [];
  return union([set, ...equals.map((character) => single(character.codePointAt(0)!))]);
}

function textOf(set: CharSet): string {
  let text = '';
  for (let i = 0; i < set.length; i += 2) {
    for (let codePoint = set[i]!; codePoint < set[i + 1]!; codePoint++) {
      text += String.fromCodePoint(codePoint);
    }
  }
  return text;
}
