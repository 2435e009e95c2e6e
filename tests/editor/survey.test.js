import fc from 'fast-check';
import { DIRECTIVES } from '../../dist/editor/pbnf/keywords.js';
import { suggest } from '../../dist/editor/pbnf/suggest.js';
import { survey } from '../../dist/editor/pbnf/survey.js';
import { buildGrammar } from '../../dist/generator/lower/index.js';
import { adviseOnUnknown } from '../../dist/generator/read/directives.js';
import { mentionsIn } from '../../dist/generator/read/syntax.js';
import { DOCUMENTED, SHIPPED } from './grammars.js';

const SELF_CONTAINED = [...SHIPPED, ...DOCUMENTED].filter(([, text]) => !/^%import/m.test(text));
const definitionsIn = (text) =>
  survey(text).words.filter(({ kind, role }) => role === 'definition' && kind !== 'parameter');

test.each(SELF_CONTAINED)('the names in %s are those that the generator reads', (_, text) => {
  const { syntax } = buildGrammar(text);
  const found = survey(text).words.map(({ kind, role, start }) => `${kind} ${role} ${start}`);
  const definitions = ['rule', 'token', 'fragment'].flatMap((kind) =>
    syntax[`${kind}s`].map(({ name }) => `${kind} definition ${name.span.start}`),
  );
  const ruleUses = syntax.rules
    .flatMap((rule) => mentionsIn(rule).map(({ mention }) => mention))
    .concat(syntax.starts)
    .filter(({ text }) => /^[a-z_]/.test(text) && text !== 'error')
    .map(({ span }) => `rule use ${span.start}`);
  const compared = /^(rule|(token|fragment) definition) /;
  expect(found.filter((word) => compared.test(word)).sort()).toEqual(
    [...definitions, ...ruleUses].sort(),
  );
});

const SMALL = SHIPPED.filter(([name]) => /^(dil|pbnf|template|resp)\./.test(name));

test.each(SMALL)('a statement of %s that is half typed hides no other', (_, text) => {
  const definitions = definitionsIn(text);
  const place = fc.tuple(fc.constantFrom(...definitions), fc.nat());
  fc.assert(
    fc.property(place, ([{ statement }, length]) => {
      const cut = statement.start + (length % (statement.end - statement.start));
      // What is left of a block comment would rightly swallow the rest.
      fc.pre(!text.slice(statement.start, cut).includes('/*'));
      const left = definitionsIn(text.slice(0, cut) + text.slice(statement.end));
      const others = definitions.filter((word) => word.statement !== statement);
      const names = new Set(left.map(({ text }) => text));
      expect(others.filter(({ text }) => !names.has(text))).toEqual([]);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('any text has words in order, and suggestions at any place', () => {
  const pieces = [
    ...DIRECTIVES.keys(),
    ...`a B in = : := |= | ; ( ) < > << , $ ' " 'x' /{a}/ / /* */ // [ \\ # % 1 😀 \ud800`.split(
      ' ',
    ),
    ...[' ', '\n', '\r\n'],
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { size: 'medium' }), fc.nat(), (parts, at) => {
      const text = parts.join('');
      const file = survey(text);
      const bounds = file.words.flatMap(({ start, end }) => [start, end]);
      expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
      const offset = at % (text.length + 1);
      const { start, end } = suggest(file, offset, []);
      expect(start <= offset && offset <= end).toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each(['@', 'a ) (;\n'])('a flood of %j is given up on', (mistake) => {
  const names = definitionsIn(`first : 'a';\n${mistake.repeat(1000)}\nlast : 'z';`);
  expect([names[0].text, names.at(-1).text === 'last']).toEqual(['first', false]);
});

test('every directive has its help', () => {
  const all = adviseOnUnknown('%zzzzzzzzzz').match(/%\w+/g);
  expect([...DIRECTIVES.keys()].sort()).toEqual(all.sort());
});
