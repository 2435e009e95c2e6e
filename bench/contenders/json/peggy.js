import { parse } from '../../dist/json-peggy.js';
import { setMember, unquote } from './values.js';

export const values = { perform: (text) => parse(text, { setMember, unquote }) };
