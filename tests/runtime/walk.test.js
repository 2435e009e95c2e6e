import * as json from '../../dist/generated/json.js';
import { parserOf } from '../engine/support.js';

const TREE = json.parse('[1, {"a": [2]}, 3]', { locations: true });

test('enters and leaves in source order, and tells the parent', () => {
  const log = [];
  json.walk(TREE, {
    array: {
      enter: () => log.push('['),
      leave: (_, { parent }) => log.push(`] in ${parent?.type}`),
    },
    number: ({ text }, { parent }) => log.push(`${text} in ${parent.type}`),
    string: { leave: ({ text }) => log.push(text) },
  });
  expect(log.join(', ')).toBe(
    '[, 1 in array, "a", [, 2 in array, ] in member, 3 in array, ] in undefined',
  );
});

test('skip leaves out the children of that node alone, which is still left', () => {
  const log = [];
  json.walk(TREE, {
    object: { enter: (_, { skip }) => skip(), leave: () => log.push('left') },
    number: ({ text }) => log.push(text),
  });
  expect(log).toEqual(['1', 'left', '3']);
});

test('takes any depth', () => {
  let count = 0;
  json.walk(json.parse('['.repeat(100_000) + ']'.repeat(100_000)), { array: () => count++ });
  expect(count).toBe(100_000);
});

test('a visitor may be an instance of a class, with state of its own', () => {
  class Adder {
    total = 0;
    number({ text }) {
      this.total += Number(text);
    }
  }
  const adder = new Adder();
  json.walk(TREE, adder);
  expect(adder.total).toBe(6);
});

test('passes over repairs, and over the plain values of actions', () => {
  const actions = { null: () => null, string: ({ text }) => text, true: () => [1, null] };
  const texts = [];
  const root = json.parse('[1 null, "a", true,, {"b": true}, 2]', { actions, onError() {} });
  json.walk(root, { number: ({ text }) => texts.push(text) });
  expect(texts).toEqual(['1', '2']);
});

test('calls nothing that the visitor only inherits from Object', () => {
  const { parse, walk } = parserOf("constructor := valueOf; valueOf := 'x';");
  const types = [];
  walk(parse('x'), { valueOf: ({ type }) => types.push(type) });
  expect(types).toEqual(['valueOf']);
});

test('refuses a misspelt type', () => {
  expect(() => json.walk(TREE, { numbr() {} })).toThrow('no node type "numbr"');
  expect(() => json.walk(TREE, { numbr: { enter() {} } })).toThrow('no node type "numbr"');
});
