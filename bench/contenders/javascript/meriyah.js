import { parse } from 'meriyah';
import { statementStarts } from './outline.js';

const options = { sourceType: 'module', ranges: { start: true, end: true } };

export const tree = { perform: (text) => parse(text, options), summarise: statementStarts };
