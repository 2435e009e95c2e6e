// Every row, by suite. A row's `run` takes the settings, and gives timings, notes and targets.

import { DIL_ROWS } from './dil.js';
import { JSON_ROWS } from './json.js';

export const SUITES = {
  dil: DIL_ROWS,
  json: JSON_ROWS,
};
