import { analyse } from '../../dist/generator/analyse.js';
import { loadParser } from '../../dist/generator/emit/load.js';
import { planCode } from '../../dist/generator/plan/index.js';
import { ROUNDS, seeded } from '../random.js';
import { checkAllWays } from './agree.js';
import { analysisOf, sourceOf, TINY_BUDGET } from './support.js';

const NAMES = [
  String.raw`[a-z]+`,
  String.raw`[A-Za-z_]\w*`,
  String.raw`[A-Za-z_][\w$]*`,
  String.raw`[@\x60A-Za-z][\w\x7f]*`,
  String.raw`[\p{L}_][\p{L}\d_]*`,
  String.raw`[A-Za-z_]\w*(-[a-z]+)*`,
  String.raw`[A-Za-z_]\w*[?!]?`,
  String.raw`[^ ;]+`,
];
const EXTRAS = [
  String.raw`Prefixed := /(s|ak)"[^"]*"/; %skip 'kiss';`,
  String.raw`Prefixed := /[a-e]{3}/;`,
  String.raw`Prefixed := /b[a-z]*k/;`,
  String.raw`Prefixed := /^ab$/;`,
  String.raw`Prefixed := 'as-is';`,
];
const LETTERS = [...'abeiks_'];
const STRAYS = [...'aK_1$-?"@`\x7f\0\u017f\u212a\u00e9\u{10400}\n'];

function lookupsOf(analysis) {
  return [...planCode(analysis).scanGraph.values()].flatMap(({ keywords }) => keywords ?? []);
}

function randomLanguage(random) {
  const word = () =>
    random.several(1, random.pick([3, 9, 12]), () => random.pick(LETTERS)).join('');
  const stems = random.several(3, 12, word);
  const words = [...new Set([...stems, ...stems.slice(0, 2).map((stem) => stem + word())])];
  const share = random.pick([0, 30, 100, 100]);
  const literals = words.map((each) => `"${each}"${random.percent(share) ? 'i' : ''}`);
  const extra = random.percent(50) ? random.pick(EXTRAS) : '';
  const source = `%skip /[ \\n]+/;
    ${extra}
    Name := /${random.pick(NAMES)}/;
    ${random.percent(30) ? `%contextual ${literals[0]};` : ''}
    all := (Name ${literals[0]}? ';' | ${literals.slice(1).join(' | ')} ${extra && '| Prefixed'})*;`;
  return { source, words: [...words, 'kiss', 'as-is', 'ak"x"', 'ab'] };
}

function nearMiss(random, word) {
  const at = random.below(word.length + 1);
  return random.pick([
    word,
    word,
    word.toUpperCase(),
    word.slice(0, at),
    word + random.pick(LETTERS),
    word + random.pick(STRAYS),
    word.slice(0, at) + random.pick([...LETTERS, ...STRAYS]) + word.slice(at + 1),
    word.replace('s', '\u017f').replace('k', '\u212a'),
  ]);
}

test('keywords that are looked up are those of the DFA', () => {
  const tally = { grammars: 0, lookups: 0, foldings: 0, valid: 0, invalid: 0 };
  for (let seed = 1; seed <= 60 * ROUNDS; seed++) {
    const random = seeded(seed);
    const { source, words } = randomLanguage(random);
    const { analysis } = analyse(source, { allowConflicts: true });
    if (analysis === undefined) continue;
    const [lookup] = lookupsOf(analysis);
    tally.grammars++;
    if (lookup !== undefined) tally[lookup.mask === 0xff ? 'lookups' : 'foldings']++;
    const languages = [loadParser(analysis), loadParser(analysis, TINY_BUDGET)];
    for (let n = 0; n < 25; n++) {
      // The spaces keep the word clear of the chunk's end, where the runtime would take it.
      const text = `${nearMiss(random, random.pick(words))}${random.pick([';', ' ;', ''])}   `;
      const valid = checkAllWays({ analysis, languages, random, recovers: false }, text);
      tally[valid ? 'valid' : 'invalid']++;
    }
  }
  expect(tally.lookups).toBeGreaterThan(tally.grammars / 4);
  expect(tally.foldings).toBeGreaterThan(tally.grammars / 20);
  expect(Math.min(tally.valid, tally.invalid)).toBeGreaterThan(tally.grammars * 4);
});

test('keywords that share a slot are still told apart', () => {
  const random = seeded(1);
  const word = () => random.several(2, 11, () => random.pick([...'abcdefghijlmnop'])).join('');
  const words = [...new Set(random.several(900, 900, word))];
  const analysis = analysisOf(
    `%skip ' '; Name := /[a-z]+/; all := (Name | ${words.map((each) => `"${each}"`).join(' | ')})*;`,
  );
  expect(lookupsOf(analysis)).toHaveLength(1);
  const text = words.map((each) => `${each} ${each}z `).join('');
  const types = [...loadParser(analysis).tokenize(text)].map(({ type }) => type);
  expect(types).toEqual(words.flatMap((each) => [each, 'Name']));
});

test("DIL's keywords are all looked up", () => {
  const [{ words }] = lookupsOf(analysisOf(sourceOf('dil')));
  expect([...words.keys()].sort().join(' ')).toBe(
    'bool else false func if int new null return struct true while',
  );
});
