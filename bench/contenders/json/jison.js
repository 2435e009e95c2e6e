import { parser } from '../../dist/json-jison.js';
import { setMember, unquote } from './values.js';

parser.yy = { setMember, unquote };

export const values = { perform: (text) => parser.parse(text) };
