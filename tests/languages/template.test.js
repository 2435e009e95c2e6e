import * as template from '../../dist/generated/template.js';
import { encodingsOf, outline, parseChunks, readCases, unitsOf } from './support.js';

/** Everything that a user sees of a parse. */
function observe(chunks, { recovering = false } = {}) {
  const skipped = [];
  const recovered = [];
  const onSkip = (token) => skipped.push(token);
  const onError = recovering ? (error) => recovered.push(error.message) : undefined;
  return { ...parseChunks(template, chunks, { onSkip, onError }), skipped, recovered };
}

function* cuttingsOf(input) {
  for (let at = 0; at <= input.length; at++) yield [input.slice(0, at), input.slice(at)];
  yield unitsOf(input);
}

const textOf = (part) => (typeof part === 'string' ? part : new TextDecoder().decode(part));

describe.each(readCases('template.txt'))('$title', ({ source, expected }) => {
  const isValid = !/^\d+:\d+: /.test(expected);
  const inputs = encodingsOf(source);

  test('whole', () => {
    for (const input of inputs) {
      expect(template.recognize(input)).toBe(isValid);
      const { root, error } = observe([input]);
      if (isValid) {
        expect(outline(template, root)).toBe(`module(${expected})`);
        expect(template.parse(input)).toEqual(root);
      } else {
        const report = `${error.line}:${error.column}: ${error.message}`;
        expect(report.slice(0, expected.length)).toBe(expected);
        expect(() => template.parse(input)).toThrow(error.message);
      }
    }
  });

  test.each([false, true])('cut at every position, recovering: %s', (recovering) => {
    for (const input of inputs) {
      const whole = observe([input], { recovering });
      for (const chunks of cuttingsOf(input))
        expect(observe(chunks, { recovering })).toEqual(whole);
    }
  });

  if (!isValid) return;
  test('its tokens and what onSkip receives make up the input', () => {
    for (const input of inputs) {
      const tokens = [...template.tokenize(input), ...observe([input]).skipped];
      tokens.sort((a, b) => a.start - b.start);
      expect(tokens.map(({ text }) => text).join('')).toBe(source);
      for (const { text, start, end } of tokens) expect(textOf(input.slice(start, end))).toBe(text);
    }
  });
});

test('onSkip names each piece of a comment', () => {
  const types = observe(['/*a/**/*/ ']).skipped.map(({ type }) => type);
  expect(types).toEqual(['/*', 'CommentText', '/*', '*/', '*/', 'Space']);
});

test('tokenize reads contextual tokens as the parser does', () => {
  const types = [...template.tokenize('let in : A<B<C>> = /d/ / e >> f;')].map(({ type }) => type);
  expect(types.join(' ')).toBe('let Name : Name < Name < Name > > = Regex / Name >> Name ;');
});

test('modes nest deeply, up to maxModeDepth', () => {
  const nested = (depth) => `let a = ${'"${'.repeat(depth)}1${'}"'.repeat(depth)};`;
  expect(template.recognize(nested(100_000))).toBe(true);
  expect(template.parse(nested(2), { maxModeDepth: 4 }).definitions).toHaveLength(1);
  expect(() => template.parse(nested(2), { maxModeDepth: 3 })).toThrow(/maxModeDepth \(3\)/);
});
