import { childrenOf, createParser, find, parse } from '../../dist/json.js';
import { pushChunks } from '../chunks.js';
import { actions } from './actions.js';

export { values } from './dilgen-values.js';

export const valuesInChunks = { perform: (bytes) => pushChunks(createParser({ actions }), bytes) };

export const valuesWithRecovery = {
  perform: (input) => parse(input, { actions, onError: console.error }),
};

/** Trees are compared by each node's type and start, in source order. */
function outline(node) {
  return [`${node.type} ${node.start}`, ...childrenOf(node).flatMap(outline)];
}

export const tree = { perform: (input) => parse(input), summarise: outline };

export const locatedTree = {
  perform: (input) => parse(input, { locations: true }),
  summarise: outline,
};

export const matches = { perform: (input) => [...find(input)].length };
