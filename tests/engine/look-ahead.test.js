// Look-aheads, word boundaries and remembered text in whole parsers, against RegExp.

import { analyse } from '../../dist/generator/analyse.js';
import { loadParser } from '../../dist/generator/emit/load.js';
import { ROUNDS, seeded } from '../random.js';
import { assertingMaker, endFinder } from '../scanner/random-patterns.js';
import { checkAllWays } from './agree.js';
import { checkOtherWays } from './other-ways.js';
import { analysisOf, outcomeOf, TINY_BUDGET } from './support.js';

function subjectOf(analysis, random) {
  return { analysis, random, languages: [loadParser(analysis), loadParser(analysis, TINY_BUDGET)] };
}

/** The longest match at each point, and of those the first pattern's. Nothing if none matches. */
function leavesByRegExp(finders, text) {
  const leaves = [];
  for (let start = 0; start < text.length; start = leaves.at(-1).end) {
    const ends = finders.map((find) => find(text, start).at(-1) ?? start);
    const end = Math.max(...ends);
    if (end === start) return undefined;
    leaves.push({ type: `T${ends.indexOf(end)}`, start, end, text: text.slice(start, end) });
  }
  return leaves;
}

test('random patterns cut text as RegExp does', async () => {
  const random = seeded(21);
  const maker = assertingMaker(random);
  const tally = { true: 0, false: 0 };
  for (let count = 0; count < 25 * ROUNDS;) {
    const sources = [
      ...random.several(2, 3, () => maker.pattern(1)),
      random.pick(['[^]', '[^b]', '[^b ]']),
    ];
    const tokens = sources.map((source, index) => `T${index} := /${source}/;`);
    const names = sources.map((_, index) => `T${index}`);
    const { analysis } = analyse(`${tokens.join('\n')} all := (${names.join(' | ')})*;`);
    if (analysis === undefined) continue;
    count++;
    const subject = subjectOf(analysis, random);
    const finders = sources.map((source) => endFinder(source, ''));
    for (let n = 0; n < 4; n++) {
      const text = random.several(0, 10, () => random.pick([...'aaab-- \n😀'])).join('');
      const leaves = outcomeOf(() => subject.languages[0].parse(text)).root?.children;
      expect({ sources, text, leaves }).toEqual({
        sources,
        text,
        leaves: leavesByRegExp(finders, text),
      });
      tally[checkAllWays(subject, text)]++;
      await checkOtherWays(subject, text);
    }
  }
  expect(Math.min(tally.true, tally.false)).toBeGreaterThan(3);
});

test.each([
  [
    'Lua',
    String.raw`\[(?<tag>=*)\[`,
    String.raw`\]\k<tag>\]`,
    ['[[', '[=[', '[==[', ']', '=', ']=]', ']]'],
  ],
  ['Rust', 'r(?<tag>#*)"', String.raw`"\k<tag>`, ['r"', 'r#"', 'r##"', '"', '#', '"#', 'é']],
  [
    'a shell',
    String.raw`<<(?<tag>[a😀]+)\n`,
    String.raw`^\k<tag>$`,
    ['<<a\n', '<<a😀\n', 'a', '😀', '\n', '\na\n'],
  ],
])('the strings of %s end where a back-reference does', async (_, opener, closer, parts) => {
  const analysis = analysisOf(`Open : /${opener}/; Close : /${closer}/; Text : [^]; Other : /[^]/s;
    %mode inside Text Close; %push inside Open; %pop Close;
    string! := Open Text* Close; all := (string | Other)*;`);
  const random = seeded(22);
  const subject = subjectOf(analysis, random);
  const pattern = new RegExp(`${opener}(?:[^]*?${closer}|(?<unclosed>[^]*))`, 'gmu');
  let strings = 0;
  for (let n = 0; n < 40 * ROUNDS; n++) {
    const text = random.several(1, 12, () => random.pick(parts)).join('');
    const matches = [...text.matchAll(pattern)];
    const isValid = matches.every(({ groups }) => groups.unclosed === undefined);
    const found = outcomeOf(() => subject.languages[0].parse(text)).root?.children;
    expect([text, found?.map((string) => string.text)]).toEqual([
      text,
      isValid ? matches.map(([string]) => string) : undefined,
    ]);
    strings += found?.length ?? 0;
    checkAllWays(subject, text);
    await checkOtherWays(subject, text);
  }
  expect(strings).toBeGreaterThan(3);
});

test('a look-ahead and a remembered text may be longer than the window', () => {
  const tag = 'x'.repeat(70_000);
  const { parse } = loadParser(
    analysisOf(String.raw`%skip / +/; Call := /f(?= *\()/; Name := /[f(]/;
      Open := /<(?<tag>x+)>/; Close := /\k<tag>!/; Text := /x+\?/;
      %mode inside Text Close; %push inside Open; %pop Close;
      all := (Call | Name | Open Text* Close)*;`),
  );
  const gap = ' '.repeat(70_000);
  const { children } = parse(`f${gap}(f${gap}<${tag}>${tag}?${tag}!`);
  expect(children.map(({ type }) => type).join(' ')).toBe('Call Name Name Open Text Close');
});
