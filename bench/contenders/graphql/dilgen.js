import { parse } from '../../dist/graphql.js';

export const tree = {
  perform: (text) => parse(text),
  summarise: ({ definitions }) => definitions.map(({ type, name }) => `${type} ${name?.text}`),
};
