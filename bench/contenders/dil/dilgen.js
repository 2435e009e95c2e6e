import * as dil from '../../dist/dil.js';
import { chunksOf, pushChunks } from '../chunks.js';

export const recognize = { perform: (input) => dil.recognize(input) };

export const tree = { perform: (input) => dil.parse(input) };

export const locatedTree = { perform: (input) => dil.parse(input, { locations: true }) };

export const treeInChunks = { perform: (bytes) => pushChunks(dil.createParser(), bytes) };

export const treeWithRecovery = {
  perform: (input) => dil.parse(input, { onError: console.error }),
};

/** Reads every token's type, text and place. */
export const tokens = {
  perform(input) {
    let hash = 0;
    for (const { type, text, start } of dil.tokenize(input)) {
      hash = (Math.imul(hash, 31) + type.length + text.length + start) | 0;
    }
    return hash;
  },
};

export const streamFunctions = {
  async perform(bytes) {
    let covered = 0;
    for await (const { start, end } of dil.streamNodes(chunksOf(bytes), 'func')) {
      covered += end - start;
    }
    return covered;
  },
};
