// Random scanners against JavaScript's RegExp. ROUNDS=100 runs a hundred times as many.

import { ROUNDS, seeded } from '../random.js';
import { expectMinimal } from './minimal.js';
import { endFinder, patternMaker } from './random-patterns.js';
import { build, matchesAt } from './support.js';

const TEXTS = 25;

function* trials(maker, random) {
  for (let i = 0; i < TEXTS; i++) {
    const before = random.pick(['', '', 'x', '\n', '\u2029']);
    yield [before + maker.text(), before.length];
  }
}

function check(definitions, text, actual, expected) {
  if (JSON.stringify(actual) === JSON.stringify(expected)) return;
  expect({ definitions, text, matches: actual }).toEqual({ definitions, text, matches: expected });
}

test('a pattern matches what RegExp matches, with a minimal DFA', () => {
  const random = seeded(1);
  const maker = patternMaker(random);
  let matches = 0;
  for (let round = 0; round < 250 * ROUNDS; round++) {
    const [source, flags] = [maker.pattern(), maker.flags()];
    const definitions = `T /${source}/${flags}`;
    const { dfa, diagnostics } = build(definitions);
    const message = diagnostics[0]?.message ?? '';
    const findEnds = endFinder(source, flags);
    check(definitions, '', /empty string/.test(message), findEnds('', 0).length > 0);
    if (dfa) expectMinimal(dfa);
    else if (!/matches nothing/.test(message)) {
      expect(message).toMatch(/empty string/);
      continue;
    }
    for (const [text, start] of trials(maker, random)) {
      const ends = dfa ? matchesAt(dfa, text, start).map(({ end }) => end) : [];
      check(definitions, text, ends, findEnds(text, start));
      matches += ends.length;
    }
  }
  expect(matches).toBeGreaterThan(400);
});

test('of the matches through a lazy repeat, only the shortest counts', () => {
  const random = seeded(2);
  const maker = patternMaker(random);
  const brief = () => (random.below(2) ? maker.sequence(0, 0) : random.pick(['', '.', '[^]+']));
  let cut = 0;
  for (let round = 0; round < 150 * ROUNDS; round++) {
    const [before, after, flags] = [brief(), brief() + maker.anchor('$'), maker.flags()];
    const ways = random.several(1, 3, () => {
      const lazy = random.below(3) > 0;
      const middle = lazy ? random.several(1, 2, maker.lazyRepeat).join(brief()) : '.';
      const source = brief() + middle + brief();
      return { lazy, source, findEnds: endFinder(`${before}(?:${source})${after}`, flags) };
    });
    const definitions = `T /${before}(?:${ways.map((way) => way.source).join('|')})${after}/${flags}`;
    const { dfa } = build(definitions);
    if (!dfa) continue;
    expectMinimal(dfa);
    for (const [text, start] of trials(maker, random)) {
      const expected = ways.flatMap(({ lazy, findEnds }) => {
        const ends = findEnds(text, start);
        if (lazy) cut += ends.splice(1).length;
        return ends;
      });
      const ends = matchesAt(dfa, text, start).map(({ end }) => end);
      check(
        definitions,
        text,
        ends,
        [...new Set(expected)].sort((a, b) => a - b),
      );
    }
  }
  expect(cut).toBeGreaterThan(200);
});

test('ties, contextual tokens and modes follow the rules', () => {
  const random = seeded(3);
  const maker = patternMaker(random);
  const makeToken = (_, id) => {
    const literal = random.below(3) === 0;
    const source = literal
      ? random.pick(['a', 'A', 'b', 'ab', 'aa', 'k', 'É'])
      : maker.anchor('^') +
        random.pick(['a', '.', '\\w+']) +
        random.pick(['', maker.sequence(1, 0)]) +
        maker.anchor('$');
    const [flags, contextual] = [random.pick(['', 'i']), random.below(3) === 0];
    const modes = random.pick(['default', 'default,other', 'other']);
    const quote = literal ? "'" : '/';
    const line = `${contextual ? 'contextual ' : ''}in:${modes} T${id} ${quote}${source}${quote}${flags}`;
    return { id, literal, contextual, modes, line, findEnds: endFinder(source, flags) };
  };

  let ties = 0;
  for (let round = 0; round < 110 * ROUNDS; round++) {
    const tokens = random.several(2, 6, makeToken);
    const definitions = tokens.map(({ line }) => line).join('\n');
    const { dfa, diagnostics } = build(definitions);
    if (!dfa) continue;
    expectMinimal(dfa);
    const bestFirst = tokens.toSorted((a, b) => b.literal - a.literal);
    for (const [text, start] of trials(maker, random)) {
      const mode = random.below(dfa.starts.length);
      const active = bestFirst.filter(({ modes }) => modes.includes(['default', 'other'][mode]));
      const ends = active.map((token) => token.findEnds(text, start));
      const upToOrdinary = (ids) =>
        ids.slice(0, ids.findIndex((id) => !tokens[id].contextual) + 1 || ids.length);
      const expected = [...new Set(ends.flat())]
        .sort((a, b) => a - b)
        .map((end) => {
          const ending = active.filter((_, i) => ends[i].includes(end));
          ties += ending.length - 1;
          return { end, tokens: upToOrdinary(ending.map(({ id }) => id)) };
        });
      const actual = matchesAt(dfa, text, start, mode).map((match) => ({
        ...match,
        tokens: upToOrdinary(match.tokens),
      }));
      check(definitions, text, actual, expected);

      const winners = expected.flatMap((match) => match.tokens);
      const wronged = winners.filter((id) =>
        diagnostics.some(({ message }) => message.startsWith(`token T${id} `)),
      );
      check(definitions, text, wronged, []);
    }
  }
  expect(ties).toBeGreaterThan(200);
});
