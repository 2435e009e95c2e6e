// Whatever the files hold, an import ends in a sound grammar or in an error.

import { blaming, mutator, runsOr } from '../mutate.js';
import { seeded } from '../random.js';
import { importOf, NAMES, readCase } from './support.js';

/** Gives the faults of the grammar, if there is one. */
function checkImport(files) {
  const { output, findings } = importOf(files);
  if (!output) expect(findings).toMatchObject([{ severity: 'error' }]);
  for (const { place } of findings) expect(place.start).toBeLessThanOrEqual(place.file.text.length);
  return output?.faults.map(({ message }) => message);
}

test('a damaged file', async () => {
  const random = seeded(1);
  const cases = NAMES.map((name) => readCase(name).files);
  const texts = cases.flatMap((files) => Object.values(files));
  const mutate = mutator(texts, random);
  let sound = 0;
  for (let run = 0; run < runsOr(60); run++) {
    const files = { ...random.pick(cases) };
    const name = random.pick(Object.keys(files));
    files[name] = mutate(texts.indexOf(files[name]));
    await blaming(files, () => {
      const faults = checkImport(files);
      if (faults) sound++;
      expect(faults?.filter((message) => !/derive itself/.test(message)) ?? []).toEqual([]);
    });
  }
  expect(sound).toBeGreaterThan(10);
});

const MANY = 20_000;
const nested = (open, inner, close) => open.repeat(MANY) + inner + close.repeat(MANY);
const jison = (pattern, action = "return 'A'", rules = 's : A ;') => ({
  'g.jison': `%lex\n%%\n${pattern} ${action}\n/lex\n%%\n${rules}\n`,
});
const bison = (pattern, action = 'return A;', definitions = '', rules = 's : A ;') => ({
  'g.y': `%token A\n%%\n${rules}\n`,
  'g.l': `${definitions}\n%%\n${pattern} { ${action} }\n`,
});
const chain = (length, link) => Array.from({ length }, (_, n) => link(n)).join('\n');

test.each([
  ['groups in a Jison pattern', jison(nested('(', 'a', ')'))],
  ['groups in a flex pattern', bison(nested('(', 'a', ')'))],
  ['repeats of a repeat in Jison', jison(`a${'+'.repeat(MANY)}`)],
  ['repeats of a repeat in flex', bison(`a${'+'.repeat(MANY)}`)],
  ['a huge count', bison('((a{9999}){9999}){9999}')],
  ['groups in a rule', jison('a', undefined, `s : ${nested('(', 'A', ')')} ;`)],
  ['blocks in an action', bison('a', nested('{', 'return A;', '}'))],
  ['parentheses in an action', jison('a', `return ${nested('(', "'A'", ')')}`)],
  ['a chain of else if', bison('a', `${'if (x) return A; else '.repeat(MANY)}return A;`)],
  [
    'switches in switches',
    bison('a', `${'switch (x) { case 1: case 2: '.repeat(90)}${'}'.repeat(90)}`),
  ],
  [
    'branches in branches',
    bison('a', `${'if (x) yy_pop_state(); if (y) { '.repeat(90)}${'}'.repeat(90)}`),
  ],
  ['a row of negations', bison('a', `if (${'! '.repeat(MANY)}x) return A;`)],
  ['a chain of ?:', jison('a', `return ${"x ? 'A' : ".repeat(MANY)}'A'`)],
  [
    'groups in a chain of definitions',
    bison(
      '{D0}',
      undefined,
      `${chain(200, (n) => `D${n} ${'('.repeat(200)}{D${n + 1}}${')'.repeat(200)}`)}\nD200 a`,
    ),
  ],
  [
    'a chain of definitions',
    bison('{D0}', undefined, `${chain(MANY, (n) => `D${n} {D${n + 1}}`)}\nD${MANY} a`),
  ],
  [
    'definitions that double',
    bison('{D0}', undefined, `${chain(60, (n) => `D${n} {D${n + 1}}{D${n + 1}}`)}\nD60 a`),
  ],
  ['a definition that holds itself', bison('{D}', undefined, 'D a{D}')],
  [
    'a chain of rules',
    bison('a', undefined, '', `${chain(1000, (n) => `r${n} : r${n + 1} ;`)} r1000 : A ;`),
  ],
])('%s', (_, files) => void checkImport(files));
