import { parse } from '../../dist/javascript.js';
import { statementStarts } from './outline.js';

export const tree = { perform: (text) => parse(text), summarise: statementStarts };

export const locatedTree = {
  perform: (text) => parse(text, { locations: true }),
  summarise: statementStarts,
};
