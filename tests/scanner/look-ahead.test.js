// Look-aheads, word boundaries and anchors anywhere in a pattern, against JavaScript's RegExp.

import { ROUNDS, seeded } from '../random.js';
import { expectMinimal } from './minimal.js';
import { assertingMaker, endFinder } from './random-patterns.js';
import { build, dfaOf, matchesAt, step } from './support.js';

const raw = String.raw;

/** Gives the DFA, if any. The tokens change mode, so that they may match the empty text. */
function buildAll(sources) {
  const { dfa, diagnostics } = build(
    sources.map((source, id) => `pop T${id} /${source}/`).join('\n'),
  );
  if (dfa) expectMinimal(dfa);
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  for (const { message } of errors) expect(message).toMatch(/matches nothing/);
  return dfa;
}

function agree(context, actual, expected) {
  if (JSON.stringify(actual) !== JSON.stringify(expected)) {
    expect({ ...context, matches: actual }).toEqual({ ...context, matches: expected });
  }
}

test('a pattern matches what RegExp matches', () => {
  const maker = assertingMaker(seeded(11));
  const seen = { matches: 0, checks: 0 };
  for (let round = 0; round < 500 * ROUNDS; round++) {
    const source = maker.pattern(3);
    const dfa = buildAll([source]);
    const findEnds = endFinder(source, '');
    seen.checks += dfa?.checks.length ?? 0;
    for (const [text, start] of maker.trials(25)) {
      const ends = dfa ? matchesAt(dfa, text, start).map(({ end }) => end) : [];
      agree({ source, text, start }, ends, findEnds(text, start));
      seen.matches += ends.length;
    }
  }
  expect(Math.min(seen.matches, seen.checks)).toBeGreaterThan(300);
});

test('of the tokens whose look-aheads hold, the first wins', () => {
  const random = seeded(12);
  const maker = assertingMaker(random);
  let ties = 0;
  for (let round = 0; round < 150 * ROUNDS; round++) {
    const sources = random.several(2, 4, () => random.pick(['.', '\\w+', '']) + maker.sequence(2));
    const dfa = buildAll(sources);
    if (!dfa) continue;
    const finders = sources.map((source) => endFinder(source, ''));
    for (const [text, start] of maker.trials(15)) {
      const ends = finders.map((findEnds) => findEnds(text, start));
      const places = [...new Set(ends.flat())].sort((a, b) => a - b);
      ties += ends.flat().length - places.length;
      agree(
        { sources, text, start },
        matchesAt(dfa, text, start).map(({ end, tokens }) => [end, tokens[0]]),
        places.map((end) => [end, ends.findIndex((own) => own.includes(end))]),
      );
    }
  }
  expect(ties).toBeGreaterThan(100);
});

test('a lazy repeat stops at the first end whose look-aheads hold', () => {
  const maker = assertingMaker(seeded(13));
  let cut = 0;
  for (let round = 0; round < 150 * ROUNDS; round++) {
    const source = `(?:${maker.pattern(1)}|.)*?${maker.sequence(2)}`;
    const dfa = buildAll([source]);
    const findEnds = endFinder(source, '');
    for (const [text, start] of maker.trials(15)) {
      const expected = findEnds(text, start);
      cut += expected.splice(1).length;
      const ends = dfa ? matchesAt(dfa, text, start).map(({ end }) => end) : [];
      agree({ source, text, start }, ends, expected);
    }
  }
  expect(cut).toBeGreaterThan(200);
});

test.each([
  [raw`T /\d+(\.(?!\.)\d*)?/`, '1..2', '1'],
  [raw`T /\d+(\.(?!\.)\d*)?/`, '1.+2', '1.'],
  [raw`T /((?!-->)[^])+/`, 'a--b--->c', 'a--b-'],
  [raw`T /\w+(?=\s*\()/`, 'name  (', 'name'],
  [raw`T /\w+(?=\s*\()/`, 'name  ', undefined],
  [raw`T /(?!(if|else)\b)\w+/`, 'iffy', 'iffy'],
  [raw`T /(?!(if|else)\b)\w+/`, 'else;', undefined],
  [raw`T /a(?=.*?b)./`, 'axxb', 'ax'],
  [raw`T /a\b./`, 'aſ', 'aſ'],
  [raw`T /a\b./i`, 'aſ', undefined],
  [raw`T /.\b./i`, 'ſ-', 'ſ-'],
  [raw`T /a(?-m:$)/`, 'a\n', undefined],
  [raw`T /a(?-m:$)/`, 'a', 'a'],
  ['T /a{End}/\nfragment End /(?=;|$)/', 'a\nb', 'a'],
  [raw`pop T /(?=<)/`, '<', ''],
  [raw`push:other T /(?:)/`, '', ''],
])('%j on %j', (definitions, input, expected) => {
  const longest = matchesAt(dfaOf(definitions), input).at(-1);
  expect(longest && input.slice(0, longest.end)).toBe(expected);
});

test('the DFA dies as soon as a look-ahead has failed', () => {
  const dfa = dfaOf('T /((?!-->)[^])+/');
  const last = [...'text-->'].reduce((state, c) => step(dfa, state, c.codePointAt(0)), 0);
  expect([last, dfa.states.length, dfa.checks.length]).toEqual([-1, 4, 3]);
});

test('a look-ahead that always holds leaves no check', () => {
  expect(dfaOf('T /a(?=b|(?!b))/')).toEqual(dfaOf('T /a/'));
});
