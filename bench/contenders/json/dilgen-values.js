// By itself, so that a fresh process imports no more than a user's would.

import { parse } from '../../dist/json.js';
import { actions } from './actions.js';

export const values = { perform: (input) => parse(input, { actions }) };
