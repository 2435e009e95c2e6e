import { parse } from 'graphql';

export const tree = {
  perform: (text) => parse(text, { noLocation: true }),
  summarise: ({ definitions }) => definitions.map(({ kind, name }) => `${kind} ${name?.value}`),
};
