// Real use fits well inside the limits, and whatever passes one is refused by name.

import { spawnSync } from 'node:child_process';
import { seeded } from '../random.js';
import { dfaOf, matchesAt } from './support.js';

const lines = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('\n');
const han = (i) => String.fromCodePoint(0x4e00 + i);
const longest = (dfa, input) => matchesAt(dfa, input).at(-1);

describe('below the limits', () => {
  test('500 keywords in any case, beside Unicode names', () => {
    const { pick, several } = seeded(5);
    const words = several(500, 500, () =>
      several(6, 14, () => pick('abcdefghijklmnopqrstuvwxyz')).join(''),
    );
    const dfa = dfaOf(`${lines(500, (i) => `K${i} '${words[i]}'i`)}\nName /\\p{L}[\\p{L}\\d_]*/`);
    words.forEach((word, id) => {
      expect(longest(dfa, word.toUpperCase()).tokens).toEqual([id]);
      expect(longest(dfa, `${word}é`).tokens).toEqual([500]);
    });
  });

  test.each(
    [
      ['\\p{L}{1,1000}', 1001],
      ['a{10000}', 10001],
      ['b(a?){1000}', 1002],
      ['[ab]*a[ab]{11}', 4096],
      [`${'('.repeat(250)}a${')+'.repeat(250)}`, 2],
      [Array(30000).fill('a').join('|'), 2],
      ['a((b{10000}){10000}){0}', 2],
    ].map(([source, states]) => [source.slice(0, 30), source, states]),
  )('%s', (_, source, states) => {
    expect(dfaOf(`T /${source}/`).states).toHaveLength(states);
  });

  test('fragments 250 deep', () => {
    const chain = lines(249, (i) => `fragment F${i} /{F${i + 1}}/`);
    expect(dfaOf(`T /{F0}/\n${chain}\nfragment F249 'a'`).states).toHaveLength(2);
  });
});

/** The errors from a process with a small heap, each with the start of the text it points at. */
function errorsUnder512Mb(definitions) {
  const script = `
    import { readFileSync } from 'node:fs';
    import { build } from ${JSON.stringify(new URL('support.js', import.meta.url))};
    const text = readFileSync(0, 'utf8');
    for (const { severity, message, span } of build(text).diagnostics) {
      if (severity === 'error') console.log(text.slice(span.start, span.end).slice(0, 20), message);
    }`;
  const options = ['--max-old-space-size=512', '--input-type=module', '--eval', script];
  const { stdout, stderr } = spawnSync(process.execPath, options, {
    input: definitions,
    encoding: 'utf8',
  });
  return stdout + stderr;
}

test.each([
  [
    'states, beside larger tokens',
    "A /[ab]{1,1000}c/\nB /[ab]*a[ab]{30}/\nC 'abc'",
    '[ab]*a[ab]{30} the scanner needs more than 50,000 states; token B adds the most',
  ],
  [
    'steps',
    "A 'x'\nB /b(a?){10000}/",
    'b(a?){10000} the scanner needs more than 50,000,000 steps to build; token B adds the most',
  ],
  [
    'table cells',
    `A /${lines(4000, han).replaceAll('\n', '')}/`,
    `${lines(20, han).replaceAll('\n', '')} the scanner needs more than 10,000,000 table cells (states times character classes); token A adds the most`,
  ],
  [
    'overlapping classes',
    `A /${lines(4000, (i) => `[^${han(i)}]`).replaceAll('\n', '|')}/\nB 'long'`,
    '[^一]|[^丁]|[^丂]|[^七]| the scanner needs more than 10,000,000 table cells for its character classes; token A adds the most',
  ],
  [
    'look-aheads',
    'A /[ab]{1,100}c/\nB /x(?=[ab]*a[ab]{30})/',
    'x(?=[ab]*a[ab]{30}) the scanner needs too many states for its look-aheads; token B adds the most',
  ],
  [
    'look-aheads at one time',
    `A 'x'\nB /(?!${Array(30000).fill('ab').join('|')})./`,
    '(?!ab|ab|ab|ab|ab|ab the scanner needs too many states for its look-aheads; token B adds the most',
  ],
  [
    'NFA states in all',
    'A /(a{1000}){200}/\nB /(b{1000}){400}/',
    '(b{1000}){400} the tokens together need more than 500,000 NFA states; B is the largest',
  ],
  [
    'fragments that double',
    `T /{F0}/\n${lines(200, (i) => `fragment F${i} /{F${i + 1}}{F${i + 1}}/`)}\nfragment F200 'a'`,
    '{F0} token T is too large: written out in full, it needs more than 500,000 NFA states',
  ],
  [
    'nested groups',
    `T /${'('.repeat(100000)}/`,
    '( groups and fragments can nest at most 250 deep',
  ],
  [
    'a long literal',
    `T '${'a'.repeat(10_000_000)}'`,
    `'${'a'.repeat(19)} a literal can be at most 500,000 characters long`,
  ],
  [
    'properties',
    `T /${'\\P{L}'.repeat(90000)}/\nU /\\p{Lu}/`,
    "\\P{L} a grammar can use '\\p' at most 5,000 times; share a fragment",
  ],
  [
    'a long chain of fragments',
    `T /{F0}/\n${lines(20000, (i) => `fragment F${i} /{F${i + 1}}/`)}\nfragment F20000 'a'`,
    '{F250} groups and fragments can nest at most 250 deep',
  ],
])('past a limit: %s', (_, definitions, expected) => {
  expect(errorsUnder512Mb(definitions)).toBe(`${expected}\n`);
});
