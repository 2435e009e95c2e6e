// Groups that a token remembers, and the closers that repeat them.

import { ROUNDS, seeded } from '../random.js';
import { expectMinimal } from './minimal.js';
import { assertingMaker, endFinder } from './random-patterns.js';
import { build, capturedText, closerEnds, dfaOf, matchesAt } from './support.js';

const raw = String.raw;
const pair = (open, close) => `push:body Open /${open}/\npop in:body Close /${close}/`;

test.each([
  [raw`\[(?<level>=*)\[`, raw`\]\k<level>\]`, '[==[ ]] ]=] ]===] ]==] ]==]', '==', 22],
  [raw`\[(?<level>=*)\[`, raw`\]\k<level>\]`, '[[ ]=] ]]', '', 9],
  [raw`r(?<hashes>#*)"`, raw`"\k<hashes>`, 'r##"a"#b"###', '##', 11],
  [raw`<<(?<tag>\w+)\n`, raw`^\k<tag>$`, '<<END\n END\nENDS\nEND\n', 'END', 19],
  [raw`(?<run>~+)(?!~)`, raw`\k<run>\B`, '~~a~~b~~', '~~', 8],
])('%s and %s on %j', (open, close, input, remembered, end) => {
  const dfa = dfaOf(pair(open, close));
  let at = matchesAt(dfa, input).at(-1).end;
  const text = capturedText(dfa, dfa.captures[0], input, 0, at);
  const ends = () => closerEnds(dfa, dfa.closers[0], text, input, at);
  while (at < input.length && ends().length === 0) at++;
  expect([text, ends()]).toEqual([remembered, [end]]);
  expect([dfa.captures[0].token, dfa.closers[0].token, dfa.starts[1].lineStart]).toEqual([
    0, 1, -1,
  ]);
});

test('a group that a counted token names is remembered', () => {
  const dfa = dfaOf('push:body Size /\\$(?<size>\\d+)\\r\\n/\ncounted:size in:body Body -');
  expect(capturedText(dfa, dfa.captures[0], '$120\r\n', 0, 6)).toBe('120');
});

test('a group that nothing refers to is only a group', () => {
  expect(dfaOf('T /((?<a>x)|(?<b>y.*?z))+/')).toEqual(dfaOf('T /((x)|(y.*?z))+/'));
});

test('the parts of a token that always loses do not hide that', () => {
  const { diagnostics } = build(`First /a+/\n${pair('(?<n>a+)', 'b\\k<n>')}`);
  expect(diagnostics.map(({ message }) => message)).toEqual([
    'token Open can never win: all that it matches goes to First',
  ]);
});

test('the parts together match what RegExp matches', () => {
  const random = seeded(14);
  const maker = assertingMaker(random);
  const seen = { captures: 0, closers: 0 };
  for (let round = 0; round < 150 * ROUNDS; round++) {
    const [before, group, after] = random.several(3, 3, () => maker.sequence(1));
    const { dfa } = build(pair(`${before}(?<n>${group})${after}`, `${before}\\k<n>${after}`));
    if (!dfa) continue;
    expectMinimal(dfa);
    const [befores, groups, afters] = [before, group, after].map((part) => endFinder(part, ''));
    const remembered = random.pick(['', 'a', 'a-']);
    const closes = endFinder(`${before}${remembered}${after}`, '');
    for (const [text, start] of maker.trials(15)) {
      expect(closerEnds(dfa, dfa.closers[0], remembered, text, start)).toEqual(closes(text, start));
      seen.closers += closes(text, start).length;
      for (const { end } of matchesAt(dfa, text, start)) {
        const ways = befores(text, start).flatMap((from) =>
          groups(text, from)
            .filter((to) => afters(text, to).includes(end))
            .map((to) => text.slice(from, to)),
        );
        expect(capturedText(dfa, dfa.captures[0], text, start, end)).toBe(ways.at(-1) ?? 'no way');
        seen.captures++;
      }
    }
  }
  expect(Math.min(seen.captures, seen.closers)).toBeGreaterThan(50);
});
