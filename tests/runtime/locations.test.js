// Lines and columns: `locations`, `reject`, `createLocator` and `formatError`.

import * as json from '../../dist/generated/json.js';
import * as python from '../../dist/generated/python.js';
import * as template from '../../dist/generated/template.js';
import { renderMessage, SourceText, styleFor } from '../../dist/terminal/index.js';
import { collect, cut, errorOf, parserOf, push } from '../engine/support.js';
import { ROUNDS, seeded } from '../random.js';

/** Counted the slow way, from the text before the offset. */
function placeOf(input, offset) {
  const before = String(input.slice(0, offset)).replace(/^\ufeff/, '');
  const lines = before.split(/\r\n|\r|\n/);
  return { line: lines.length, column: lines.at(-1).length + 1 };
}

function expectLocated(language, root, input) {
  const nodes = [root];
  for (const node of nodes) nodes.push(...language.childrenOf(node));
  expect(JSON.stringify(nodes.map(({ loc }) => loc))).toBe(
    JSON.stringify(
      nodes.map(({ start, end }) => ({ start: placeOf(input, start), end: placeOf(input, end) })),
    ),
  );
}

const GAPS = ['', ' ', '\n', '\r\n', '\r', '\t', '\n\n '];

function randomJson(random, depth = 3) {
  const gap = () => random.pick(GAPS);
  if (depth === 0 || random.percent(20)) return random.pick(['1', '"é"', '"😀a"', 'null', '[]']);
  const items = random.several(1, 3, () => gap() + randomJson(random, depth - 1) + gap());
  return random.percent(50) ? `[${items}]` : `{${items.map((item) => `${gap()}"€":${item}`)}}`;
}

function* inputs(rounds, make) {
  for (let seed = 1; seed <= rounds * ROUNDS; seed++) {
    const random = seeded(seed);
    const text = random.pick(['', '\ufeff']) + make(random);
    yield [text, random];
    yield [Buffer.from(text), random];
  }
}

const damaged = (make) => (random) =>
  [...make(random)]
    .map((own) => (random.percent(6) ? random.pick(['', '@', ',', '"']) : own))
    .join('');
const linesOf = (lines) => (random) =>
  random.several(0, 6, () => random.pick(lines) + random.pick(['\n', '\r\n'])).join('');
const randomTemplate = linesOf([
  'let é = "😀\n${ {a: 1} }";',
  '/* /*\r*/ */',
  'template f() = "";',
]);
const randomPython = linesOf(['if é:\n  x = (1,\n"😀")', '# note', '', 'def f():\n\tpass']);

describe('locations', () => {
  test.each([
    ['JSON', json, randomJson],
    ['modes', template, randomTemplate],
    ['indentation', python, randomPython],
  ])('are right however the input comes, and under recovery: %s', (_, language, make) => {
    for (const [maker, more] of [[make], [damaged(make), { onError() {} }]]) {
      for (const [input, random] of inputs(25, maker)) {
        const options = { locations: true, ...more };
        expectLocated(language, language.parse(input, options), input);
        expectLocated(language, push(language, cut(input, random, 5), options), input);
      }
    }
  });

  test('are right after a rollback to other lines', () => {
    for (const [input, random] of inputs(25, randomJson)) {
      const parser = json.createParser({ locations: true, onError() {} });
      for (const chunk of cut(input, random, 9)) {
        const checkpoint = parser.checkpoint();
        const detour = '\n1,\n\n2]';
        parser.write(typeof input === 'string' ? detour : Buffer.from(detour));
        if (random.percent(50)) parser.end();
        parser.rollback(checkpoint);
        parser.write(chunk);
      }
      expectLocated(json, parser.end(), input);
    }
  });

  test('count on through streamed nodes and documents', async () => {
    const several = (random) => random.several(2, 4, () => randomJson(random)).join('\n');
    for (const [input, random] of inputs(15, several)) {
      const options = { locations: true };
      for await (const root of json.streamDocuments(cut(input, random, 5), options))
        expectLocated(json, root, input);
    }
    for (const [input, random] of inputs(15, (own) => `[${randomJson(own)}]`)) {
      for await (const node of json.streamNodes(cut(input, random, 5), 'array', {
        locations: true,
      }))
        expectLocated(json, node, input);
    }
  });

  test('are right for a node that began far back', () => {
    const text = `\n [ {"a":\n [${`"${'x'.repeat(5000)}",\n`.repeat(50)}{"b"${'\n'.repeat(99_999)}:1}]}]`;
    expectLocated(json, push(json, cut(text, seeded(1), 5000), { locations: true }), text);
  });

  test('are right for an error symbol whose text is gone', () => {
    const language = parserOf("%skip /\\s/; item := 'a' 'b' | error; all := (item ';')*;");
    const text = 'ab;\n\n b\nb b b\n\n  ;';
    const root = push(language, [...text], { locations: true, onError() {} });
    expect(root.children[1].loc).toEqual({
      start: { line: 3, column: 2 },
      end: { line: 4, column: 6 },
    });
  });

  test('are absent without the option', () => {
    expect(json.parse('1', { locations: false })).not.toHaveProperty('loc');
  });

  test("leave a grammar's own field named loc alone", () => {
    const { parse, childrenOf, walk } = parserOf(
      "N := /[a-z]/; a$ := loc:N '@' all:b; b := loc:N*;",
    );
    const root = parse('x@yz');
    expect(childrenOf(root)).toEqual([root.loc, root.all]);
    const texts = [];
    walk(root, { N: ({ text }) => texts.push(text) });
    expect(texts).toEqual(['x', 'y', 'z']);
    expect(() => parse('x@', { locations: true })).toThrow("overwrite the grammar's field 'loc'");
  });
});

describe('reject', () => {
  const refusing = (type, pick = (node) => node) => ({
    actions: { [type]: (node) => json.reject(pick(node), 'no good') },
  });

  test('ends any kind of parse at the node, even under recovery', async () => {
    for (const [input, random] of inputs(15, (own) => `[${randomJson(own)},\r\n "é", true]`)) {
      const offset = input.indexOf('true');
      const wanted = {
        name: 'ParseError',
        reason: 'no good',
        offset,
        endOffset: offset + 4,
        ...placeOf(input, offset),
      };
      const options = { ...refusing('true'), ...(random.percent(50) && { onError() {} }) };
      const chunks = cut(input, random, 5);
      expect(errorOf(() => json.parse(input, options))).toMatchObject(wanted);
      expect(errorOf(() => push(json, chunks, options))).toMatchObject(wanted);
      for (const work of [
        () => json.parseStream(chunks, options),
        () => collect(json.streamNodes(chunks, 'true', options)),
        () => collect(json.streamDocuments(chunks, options)),
      ])
        await expect(work()).rejects.toMatchObject(wanted);
    }
  });

  const FAR = `\n [\n  {"a":\n  2}${`,\n"${'x'.repeat(5000)}"`.repeat(100)}]`;

  test.each([
    ['its own node', {}, (node) => node, [2, 2]],
    [
      'an inner node, with locations',
      { locations: true },
      ({ items }) => items[0].members[0].value,
      [4, 3],
    ],
  ])('places %s after the text has gone', (_, more, pick, place) => {
    const options = { ...more, ...refusing('array', pick) };
    const { line, column } = errorOf(() => push(json, cut(FAR, seeded(1), 5000), options));
    expect([line, column]).toEqual(place);
  });

  test('can be rolled back from', () => {
    const parser = json.createParser(refusing('true'));
    parser.write('[\n');
    const checkpoint = parser.checkpoint();
    expect(() => parser.write('\n\ntrue')).toThrow('no good at line 4, column 1');
    parser.rollback(checkpoint);
    expect(() => parser.write(' true')).toThrow('no good at line 2, column 2');
  });

  test('in an inner parse, is placed in the inner input', () => {
    const actions = { number: () => json.parse('\n\ntrue', refusing('true')) };
    expect(() => json.parse('1', { actions })).toThrow('no good at line 3, column 1');
  });

  test('says so when it is misused', () => {
    expect(() => json.reject(json.parse('1'), 'late')).toThrow('outside an action: late');
    for (const value of [7, undefined, null])
      expect(() => json.reject(value, 'x')).toThrow('reject() takes a node');
  });
});

describe('createLocator', () => {
  test('places every offset, in any order', () => {
    for (const [input, random] of inputs(
      10,
      (own) => `${' \n'.repeat(own.pick([0, 20_000]))}${randomJson(own)}`,
    )) {
      const locate = json.createLocator(input);
      for (let n = 0; n < 30; n++) {
        const offset =
          n === 0 ? input.length : input.length - random.below(Math.min(input.length, 200) + 1);
        if ((input[offset] & 0xc0) === 0x80) continue;
        expect(locate(offset)).toEqual({ offset, ...placeOf(input, offset) });
      }
    }
  });

  test.each([-1, 3, 0.5, NaN])('refuses the offset %d', (offset) => {
    expect(() => json.createLocator('ab')(offset)).toThrow(RangeError);
  });
});

describe('formatError', () => {
  test('shows the line, with a marker', () => {
    const input = '[1,\r\n\t"日本" true]\n';
    for (const own of [input, Buffer.from(input)]) {
      expect(
        json
          .formatError(
            errorOf(() => json.parse(own)),
            own,
            'a.json',
          )
          .split('\n'),
      ).toEqual([
        "a.json:2:7: error: unexpected 'true'; expected ',' or ']'",
        '   2 |     "日本" true]',
        '     |            ^~~~',
      ]);
    }
  });

  test.each([
    '',
    '[1,\n',
    '\ufeff]',
    '["e\u0301\x7f" 1]',
    '[1 "a\nb',
    `[${'1, '.repeat(500)}@${', 1'.repeat(500)}]`,
    `[1 "${'x'.repeat(500)}"]`,
    `[${'"日本", '.repeat(99)}`,
  ])('prints as the command does %#', (input) => {
    const error = errorOf(() => json.parse(input));
    const bytes = errorOf(() => json.parse(Buffer.from(input)));
    const source = new SourceText();
    source.append(Buffer.from(input));
    const message = {
      severity: 'error',
      message: error.reason,
      span: { start: bytes.offset, end: bytes.endOffset },
    };
    const shown = renderMessage(message, { name: 'a', source }, styleFor({}, {}));
    expect(`${json.formatError(error, input, 'a')}\n`).toBe(shown);
    expect(`${json.formatError(bytes, Buffer.from(input), 'a')}\n`).toBe(shown);
  });
});
