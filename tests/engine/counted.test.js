// `%counted` bodies that are not text.

import { loadParser } from '../../dist/generator/emit/load.js';
import { BUDGET } from '../../dist/generator/plan/budget.js';
import { ROUNDS, seeded } from '../random.js';
import { analysisOf, collect, cut, errorOf, outcomeOf, push } from './support.js';

/** Whole characters, parts of them, a byte-order mark, and what the grammar has tokens for. */
const FRAGMENTS = [
  '61',
  '0a',
  '3a',
  '31',
  'c3a9',
  'f09f9880',
  'efbbbf',
  'c3',
  'f09f',
  '80',
  'ff',
  '00',
].map((hex) => Buffer.from(hex, 'hex'));

function grammarWith(options, ending = "'é'?") {
  return analysisOf(`Size : /(?<size>[0-9a-f]+):/; %counted Body size ${options};
    %mode body Body; %push body Size; %pop Body;
    frame := Size pieces:Body+ ${ending}; frames := frame*;`);
}

function randomFrames(random, radix, most) {
  const bodies = random.several(1, 4, () =>
    Buffer.concat(random.several(0, most, () => random.pick(FRAGMENTS))),
  );
  const frames = bodies.flatMap((body) => [
    Buffer.from(`${body.length.toString(radix)}:`),
    body,
    Buffer.from(random.pick(['', 'é'])),
  ]);
  return { bodies, input: Buffer.concat(frames) };
}

/** Goes astray before each chunk, and comes back. */
function pushWithRollbacks(language, chunks, random, options) {
  const parser = language.createParser(options);
  for (const chunk of chunks) {
    const checkpoint = parser.checkpoint();
    parser.canEnd();
    outcomeOf(() => parser.write(random.pick(chunks)));
    parser.rollback(checkpoint);
    parser.write(chunk);
  }
  return parser.end();
}

const hex = (bytes) => Buffer.from(bytes).toString('hex');
const plain = (data) =>
  JSON.stringify(data, (key, value) => (key === 'bytes' ? hex(value) : value));

test.each([
  ['', 10, Infinity],
  ['hex 4', 16, 4],
  ['7', 10, 7],
])('%%counted Body size %s: any bytes come out as they went in', async (options, radix, size) => {
  const analysis = grammarWith(options);
  const [language, lean] = [loadParser(analysis), loadParser(analysis, BUDGET, true)];
  const random = seeded(31);
  for (let n = 0; n < 60 * ROUNDS; n++) {
    const { bodies, input } = randomFrames(random, radix, n === 0 && size > 7 ? 50_000 : 8);
    const root = language.parse(input);
    const pieces = root.children.map((frame) => frame.pieces.map(({ bytes }) => bytes));
    expect(pieces.map((each) => hex(Buffer.concat(each)))).toEqual(bodies.map(hex));
    expect(pieces.flat().every(({ length }) => length <= size)).toBe(true);
    const chunks = () => cut(input, random, Math.max(5, input.length >> 3));
    const wanted = [hex(input), plain(root)];
    expect([hex(input), plain(lean.parse(input))]).toEqual(wanted);
    expect([hex(input), plain(push(language, chunks()))]).toEqual(wanted);
    expect([hex(input), plain(pushWithRollbacks(language, chunks(), random))]).toEqual(wanted);
    expect(await collect(language.streamTokens(chunks()))).toEqual([...language.tokenize(input)]);
  }
});

test.each(['', '4'])('%%counted Body size %s: errors do not depend on the cuts', (options) => {
  const language = loadParser(grammarWith(options, "'é'"));
  const random = seeded(32);
  let errors = 0;
  for (let n = 0; n < 100 * ROUNDS; n++) {
    const { input } = randomFrames(random, 10, 4);
    input[random.below(input.length)] = random.pick(FRAGMENTS)[0];
    // Where a chunk ends with the body, the rest of a split character is invalid UTF-8 instead.
    if (/inside a character/.test(outcomeOf(() => language.parse(input)).errors[0]?.reason))
      continue;
    for (const recovers of [false, true]) {
      const whole = outcomeOf((own) => language.parse(input, own), recovers);
      const chunked = outcomeOf((own) => push(language, cut(input, random, 4), own), recovers);
      // Recovery tries other lengths, and so may decode a body's text otherwise.
      const [first, second] = [whole, chunked].map((outcome) => outcome.errors[0]?.offset);
      expect([hex(input), recovers ? first : plain(whole)]).toEqual([
        hex(input),
        recovers ? second : plain(chunked),
      ]);
      expect(whole.root !== undefined).toBe(recovers || whole.errors.length === 0);
      errors += whole.errors.length;
    }
  }
  expect(errors).toBeGreaterThan(100);
});

test.each([
  ['', '9:', 'Body is longer than maxTokenLength (8)'],
  ['4', '9999999:abc', 'the input ends inside Body'],
  ['', '1:é', 'Body ends inside a character'],
  ['', 'a:', 'no length was given for Body'],
])('%%counted Body size %s refuses %j', (options, text, reason) => {
  const { parse } = loadParser(grammarWith(options));
  expect(errorOf(() => parse(text, { maxTokenLength: 8 })).reason).toBe(reason);
});

test('a message calls a body by its label', () => {
  const { parse } = loadParser(grammarWith("; %label Body 'payload'"));
  expect(errorOf(() => parse('3:a')).reason).toBe('the input ends inside payload');
});

test('a length past the limit is refused before its body comes', () => {
  const parser = loadParser(grammarWith('')).createParser();
  expect(() => parser.write(Buffer.from(`${'9'.repeat(400)}:`))).toThrow('maxTokenLength');
});

test("a body's bytes are no child of it", () => {
  const { parse, childrenOf } = loadParser(grammarWith(''));
  const [body] = parse('2:ab').children[0].pieces;
  expect([hex(body.bytes), childrenOf(body)]).toEqual(['6162', []]);
});
