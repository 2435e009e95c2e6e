import { parse } from 'acorn';
import { statementStarts } from './outline.js';

const options = { ecmaVersion: 2023, sourceType: 'module' };

export const tree = { perform: (text) => parse(text, options), summarise: statementStarts };
