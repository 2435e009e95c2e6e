// graphql.pbnf against graphql 16. bench/agreement/graphql.js does the same on real files.

import { buildSchema, getIntrospectionQuery, printIntrospectionSchema } from 'graphql';
import * as language from '../../dist/generated/graphql.js';
import { ROUNDS, seeded } from '../random.js';
import { compare, tokenSpans } from './oracles/graphql.js';
import { slip } from './oracles/slips.js';
import { readCases } from './support.js';

const DOCUMENTS = [
  { title: 'the introspection query', source: getIntrospectionQuery() },
  { title: 'its schema', source: printIntrospectionSchema(buildSchema('scalar A')) },
  ...readCases('../trees/graphql.txt').filter(({ expected }) => expected.startsWith('Document')),
];

/** Both verdicts must come up, and no text may show a difference. */
function expectAgreement(texts) {
  const results = texts.map((text) => ({ text, ...compare(language, text) }));
  expect(results.filter(({ fault }) => fault)).toEqual([]);
  expect(new Set(results.map(({ valid }) => valid)).size).toBe(2);
}

test.each(DOCUMENTS)('$title, whole and with slips', ({ source }) => {
  for (const text of [source, `\ufeff${source.replaceAll('\n', '\r\n')}\r\n# end`])
    expect(compare(language, text)).toEqual({ valid: true });
  const random = seeded(1);
  const spans = tokenSpans(source);
  const slips = Array.from({ length: 100 * ROUNDS }, () => slip(source, spans, random).text);
  expectAgreement([source, ...slips]);
});

test('every word in the place of every name', () => {
  const words = 'a on true null query fragment type extend implements repeatable FIELD'.split(' ');
  const places = [
    'query _($_: _ = _) @_(_: {_: _}) { _: _ ... on _ { _ } }',
    '{ ..._ }',
    '{ ..._ a { b } }',
    'fragment _ on a { b }',
    'enum a { _ }',
    'type _ implements _ & _ { _(_: _): _ _: _ }',
    'type a _ b',
    'union a = _ | _ _ { b }',
    'directive @_ _ _ FIELD',
    'directive @a on _',
  ];
  expectAgreement(places.flatMap((place) => words.map((word) => place.replaceAll('_', word))));
});

test.each([
  ['numbers', '[', ']', [...'001-+.eEa_ ']],
  [
    'strings',
    '[',
    ']',
    ['"', '"', '"""', '"""', '\\', 'n', 'x', '\n', '\u2028', '\u{1f600}', '\ud800'],
  ],
  ['escapes', '"\\u', '"', ['0', '00', 'D8', 'dC', 'fF', '1', '10', '\\u', 'D83D\\uDE']],
  ['escapes in braces', '"\\u{', '}"', ['0', '00', '000', 'D8', 'd7', 'fF', '1', '10', '11']],
])('random %s', (_, before, after, pieces) => {
  const random = seeded(2);
  const value = () => before + random.several(0, 6, () => random.pick(pieces)).join('') + after;
  expectAgreement(Array.from({ length: 1000 * ROUNDS }, () => `{ a(b: ${value()}) }`));
});
