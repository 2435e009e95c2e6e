// JSON to values with dilgen. A member needs no action: its node already holds its key and value.

import { setMember, unquote } from './values.js';

export const actions = {
  string: ({ text }) => unquote(text),
  number: ({ text }) => Number(text),
  true: () => true,
  false: () => false,
  null: () => null,
  array: ({ items }) => items,
  object({ members }) {
    const object = {};
    for (const { key, value } of members) setMember(object, key, value);
    return object;
  },
};
