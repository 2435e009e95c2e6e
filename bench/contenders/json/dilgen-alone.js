// The self-contained module that dilgen writes by default, compiled to one file.

import { parse } from '../../dist/json-alone.js';
import { actions } from './actions.js';

export const values = { perform: (input) => parse(input, { actions }) };
