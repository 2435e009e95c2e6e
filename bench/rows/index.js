// Every row, by suite. A row's `run` takes the settings, and gives timings, notes and targets.

import { COMPILER_ROWS } from './compiler.js';
import { CONTEXT_ROWS } from './context.js';
import { DIL_ROWS } from './dil.js';
import { GENERATOR_ROWS } from './generator.js';
import { JSON_ROWS } from './json.js';
import { COLD_ROWS, LANGUAGE_ROWS } from './languages.js';
import { OPTION_ROWS } from './options.js';
import { RECOVERY_ROWS } from './recovery.js';
import { SIZE_ROWS } from './size.js';
import { STREAMING_ROWS } from './streaming.js';

export const SUITES = {
  languages: LANGUAGE_ROWS,
  cold: COLD_ROWS,
  json: JSON_ROWS,
  dil: DIL_ROWS,
  context: CONTEXT_ROWS,
  options: OPTION_ROWS,
  sizes: SIZE_ROWS,
  streaming: STREAMING_ROWS,
  recovery: RECOVERY_ROWS,
  generator: GENERATOR_ROWS,
  compiler: COMPILER_ROWS,
};
