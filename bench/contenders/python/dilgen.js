import { parse } from '../../dist/python.js';

export const tree = {
  perform: (text) => parse(text),
  summarise: ({ body }) => body.map(({ start }) => start),
};
