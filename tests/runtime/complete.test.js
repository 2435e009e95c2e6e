import * as json from '../../dist/generated/json.js';
import * as python from '../../dist/generated/python.js';
import * as template from '../../dist/generated/template.js';
import { parserOf } from '../engine/support.js';

/** At the `|`, in a string and in bytes alike: the word that would be replaced, and the tokens. */
function completed(language, marked, options) {
  const [before, after] = marked.split('|');
  const [inText, inBytes] = [String, Buffer.from].map((make) => {
    const input = make(before + after);
    const { start, end, word, expected } = language.complete(input, make(before).length, options);
    expect(word).toBe(String(input.slice(start, make(before).length)));
    return [String(input.slice(start, end)), ...expected.map(({ name }) => name).sort()].join(' ');
  });
  expect(inBytes).toBe(inText);
  return inText;
}

test.each([
  [json, '|', ' Number String [ false null true {'],
  [json, '\ufeff{|', ' String }'],
  [json, '{"é": t|ru}', 'tru true'],
  [json, '{"é" |', ' :'],
  [json, '["a|', '"a String'],
  [json, '[1 2 @, {"a": 1,|}]', ' String'],
  [json, '[@|', ' Number String [ ] false null true {'],
  [json, '1 |', ''],
  [template, 'let é = 1; t|é', 'té template'],
  [template, 'let a : L<B|', 'B Name'],
  [template, 'let a = "${b}|', ' ${ CloseQuote Escape Text'],
  [template, 'let a = /* no|', ' no'],
])('case %#', (language, marked, wanted) => {
  expect(completed(language, marked)).toBe(wanted);
});

test('indentation decides what may come', () => {
  expect(completed(python, 'if a:\n  b\nel|')).toMatch(/ elif else/);
  expect(completed(python, 'if a:\n  b\n  el|')).not.toMatch(/ else/);
});

test('indentation and inserted tokens together', () => {
  const language = parserOf(
    String.raw`Nl : '\n'; %indent Nl In De; %insert Semi; all := ('a' Semi? Nl (In 'b' Nl De)?)*;`,
  );
  expect(completed(language, '|')).toBe(' a');
  expect(completed(language, 'a\n|')).toBe(' a');
});

test('after a space, it gives what the push parser expects', () => {
  const tokens = 'let a : L < B , C > = f ( 1 + { k : b } , /x/ ) ? 1 : 2 ; template t ( ) ='.split(
    ' ',
  );
  for (const count of tokens.keys()) {
    const before = `${tokens.slice(0, count).join(' ')} `;
    const parser = template.createParser();
    parser.write(before);
    expect(completed(template, `${before}|`)).toBe(['', ...parser.expected().sort()].join(' '));
  }
});

test('follows the goal, and spells the tokens that have one text', () => {
  const { complete } = parserOf("%start b; N := /[0-9]+/; a$ := 'a' b; b := 'b' | N;");
  expect(complete('', 0, { start: 'b' }).expected).toEqual([
    { name: 'N', text: undefined },
    { name: 'b', text: 'b' },
  ]);
});

test.each([-1, 2, 0.5])('refuses the offset %d', (offset) => {
  expect(() => json.complete('1', offset)).toThrow(RangeError);
});
