import { childrenOf, createParser, parse } from '../../../dist/generated/json.js';
import { pushChunks } from '../chunks.js';
import { actions } from './actions.js';

export const values = { perform: (input) => parse(input, { actions }) };

export const valuesInChunks = { perform: (bytes) => pushChunks(createParser({ actions }), bytes) };

export const valuesWithRecovery = {
  perform: (input) => parse(input, { actions, onError: console.error }),
};

/** Trees are compared by each node's type and start, in source order. */
function outline(node) {
  return [`${node.type} ${node.start}`, ...childrenOf(node).flatMap(outline)];
}

export const tree = { perform: (input) => parse(input), summarise: outline };
