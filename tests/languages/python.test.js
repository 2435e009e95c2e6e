import { existsSync, readFileSync } from 'node:fs';
import * as python from '../../dist/generated/python.js';
import { ROUNDS, seeded } from '../random.js';
import { askPython, canAskPython } from './oracles/ask-python.js';
import { differences, readPython } from './oracles/python.js';
import { inputsOf, mutate, outline, parseChunks, unitsOf } from './support.js';

const LIBRARY = '/usr/lib/python3.11';

test.each([
  ['with (a, b): pass', ['withItem(a)', 'withItem(b)']],
  ['with (a, b) as c: pass', ['withItem(tuple(a b) c)']],
  ['with (a, *b): pass', ['withItem(tuple(a starred(b)))']],
])('the items of %s', (text, items) => {
  expect(python.parse(text).body[0].items.map((item) => outline(python, item))).toEqual(items);
});

test.each([
  'a = f(b\nif not c[1:]:\n    g(c)\n    return\n',
  'a = b ( c[0]\nif d == 1:\n    e(d)\n    f = d\n',
  'def f(a, **b :\n    """c"""\n    if a is None:\n        g(a)\n    h.i(b)\n',
])('a bracket that is left open does not swallow the later statements: %j', (start) => {
  const rest = 'for j in k:\n    l[j] = m(j)\nn = 1\nn.o()\n'.repeat(10);
  for (const chunks of [[start + rest], unitsOf(start + rest)]) {
    const errors = [];
    const { root } = parseChunks(python, chunks, { onError: (error) => errors.push(error) });
    const outlines = ({ body }) => body.slice(-30).map((node) => outline(python, node));
    expect(errors.length).toBeLessThanOrEqual(2);
    expect(outlines(root)).toEqual(outlines(python.parse(rest)));
  }
});

(canAskPython ? describe : describe.skip)("against Python's ast", () => {
  /** Checks all that `ast` takes, and returns for the rest whether the grammar refuses it too. */
  function compare(texts) {
    const refusals = [];
    askPython('python', texts).forEach(({ value }, index) => {
      const text = texts[index];
      const ours = readPython(text);
      if (value === undefined) return refusals.push(ours.value === undefined);
      const wrong = ours.error ?? differences(ours.value, value);
      if (wrong.length > 0) throw new Error(`${text.slice(0, 1000)}\n${wrong}`);
    });
    return refusals;
  }

  test('the samples, also with CRLF and with a last line end', () => {
    const texts = inputsOf('python').flatMap((text) => [
      text,
      `${text}\n`,
      text.replaceAll('\n', '\r\n'),
    ]);
    expect(new Set(compare(texts))).toEqual(new Set([true]));
  });

  test('a line that is only a backslash', () => {
    expect(compare(['if a:\n\\\n  b\n  \\\n c\n\\\n\\\n  d'])).toEqual([]);
  });

  test('what the manual says that only ast refuses', () => {
    const page = readFileSync(new URL('../../docs/grammars.md', import.meta.url), 'utf8');
    const [, table] = /`ast.parse` refuses these.*\s+((?:\|.*\r?\n)+)/.exec(page);
    const texts = [...table.matchAll(/(?<=\| |, )`([^`]{2,})`(?=,| +\|)/g)].map(([, text]) =>
      text.startsWith('case') ? `match a:\n  ${text} pass` : text,
    );
    expect(compare(texts)).toEqual(Array(10).fill(false));
  });

  test('mutations of the samples', () => {
    const random = seeded(1);
    const samples = inputsOf('python');
    const words = 'match case if else not in is as for lambda async yield await'.split(' ');
    const pieces = [...'()[]{},:;.=*/-@\'"#\t\n 0_bej', ':=', ...words.map((word) => ` ${word} `)];
    const texts = Array.from({ length: 4000 * ROUNDS }, () =>
      mutate(random.pick(samples), pieces, random),
    );
    const refusals = compare(texts);
    expect(texts.length - refusals.length).toBeGreaterThan(texts.length / 10);
    expect(refusals.filter(Boolean).length / refusals.length).toBeGreaterThan(0.97);
  });

  test('every order of up to five parameters or arguments', () => {
    const ordersOf = (kinds, most) =>
      most === 0
        ? ['']
        : ['', ...kinds.flatMap((kind) => ordersOf(kinds, most - 1).map((o) => `${kind},${o}`))];
    const texts = [
      ...ordersOf(['a', 'b=1', '/', '*', '*c', '**d'], 5).map((list) => `def f(${list}): 0`),
      ...ordersOf(['a', 'b=1', '*c', '**d'], 5).map((list) => `f(${list})`),
    ];
    expect(new Set(compare(texts))).toEqual(new Set([true]));
  });

  (existsSync(LIBRARY) || process.env.CI ? test : test.skip)("files of Debian's library", () => {
    const names = ['dataclasses', 'traceback', 'asyncio/tasks', 'typing', 'html/entities'];
    expect(compare(names.map((name) => readFileSync(`${LIBRARY}/${name}.py`, 'utf8')))).toEqual([]);
  });
});
