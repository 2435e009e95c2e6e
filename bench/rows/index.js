// Every row, by suite. A row's `run` takes the settings, and gives timings, notes and targets.

import { C_ROWS } from './c.js';
import { COMPILER_ROWS } from './compiler.js';
import { DIL_ROWS } from './dil.js';
import { GENERATOR_ROWS } from './generator.js';
import { JSON_ROWS } from './json.js';
import { RECOVERY_ROWS } from './recovery.js';
import { STREAMING_ROWS } from './streaming.js';

export const SUITES = {
  dil: DIL_ROWS,
  json: JSON_ROWS,
  c: C_ROWS,
  streaming: STREAMING_ROWS,
  recovery: RECOVERY_ROWS,
  generator: GENERATOR_ROWS,
  compiler: COMPILER_ROWS,
};
