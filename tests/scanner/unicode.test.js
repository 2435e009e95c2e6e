// The shortcuts in reading Unicode data, checked against RegExp on every code point.

import { foldCase, propertySet } from '../../dist/generator/scanner/unicode.js';
import { dfaOf } from './support.js';

const END = 0x110000;
const FIRST_LOW_SURROGATE = 0xdc00;

function textOf(start, end) {
  let text = '';
  for (let at = start; at < end; at += 0x400) {
    text += String.fromCodePoint(...Array.from({ length: 0x400 }, (_, i) => at + i));
  }
  return text;
}

/** Cut so that no surrogates pair up. */
const HALVES = [textOf(0, FIRST_LOW_SURROGATE), textOf(FIRST_LOW_SURROGATE, END)];

/** The bounds of the runs of code points that a one-character pattern matches. */
function boundsByRegExp(source, flags) {
  const bounds = [];
  HALVES.forEach((text, half) => {
    for (const run of text.matchAll(new RegExp(`(?:${source}){1,4096}`, `gu${flags}`))) {
      const start = text.codePointAt(run.index);
      if (bounds.at(-1) === start) bounds.pop();
      else bounds.push(start);
      bounds.push(text.codePointAt(run.index + run[0].length) ?? [FIRST_LOW_SURROGATE, END][half]);
    }
  });
  return bounds;
}

function boundsByDfa(source, flags) {
  const { alphabet, states } = dfaOf(`T /${source}/${flags}`);
  expect([states.length, alphabet.classCount]).toEqual([2, 2]);
  const bounds = alphabet.rangeStarts.slice(states[0].next[0] < 0 ? 1 : 0);
  return bounds.length % 2 === 0 ? bounds : [...bounds, END];
}

test.each(
  String.raw`. \s \S \w \W \d \D \p{L} \P{L} \p{Cn} \p{Co} \p{Cs} \p{NChar} \p{DI} \p{Script=Han}
  \p{ID_Continue} \w/i \W/i \S/i [^\W]/i [^\w]/i [a-z]/i [^k]/i [@-\[]/i [J-t]/i \p{Lu}/i \P{Lu}/i
  [^\p{Lu}]/i [^\P{Ll}]/i [\u0100-\u2fff]/i ǅ/i ı/i İ/i \u0390/i`.split(/\s+/),
)('%s', (pattern) => {
  const [source, flags = ''] = pattern.split('/');
  expect(boundsByDfa(source, flags)).toEqual(boundsByRegExp(source, flags));
});

test('only characters that change when case-mapped have other cases', () => {
  const cased = propertySet('Changes_When_Casemapped');
  expect(boundsByRegExp('\\p{Changes_When_Casemapped}', 'i')).toEqual(cased);
  const folding = '[^\\P{Changes_When_Casefolded}\\p{Changes_When_Casemapped}]';
  expect(boundsByRegExp(folding, '')).toEqual([]);
});

test('each ASCII character folds as RegExp folds it', () => {
  for (let code = 0; code < 0x80; code++) {
    const equals = HALVES[0].match(new RegExp(`\\u{${code.toString(16)}}`, 'giu'));
    const bounds = equals.flatMap((equal) => [equal.charCodeAt(0), equal.charCodeAt(0) + 1]);
    expect(foldCase([code, code + 1])).toEqual(bounds);
  }
});
