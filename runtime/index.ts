// `dilgen/runtime`: what generated modules import. Users need only `ParseError` and the types.

export { ParseError } from './errors.js';
export type { BuildState, Registers } from './format.js';
export { Language } from './language.js';
export { Tables } from './tables.js';
export type {
  Abortable,
  Checkpoint,
  Chunk,
  Position,
  PushParser,
  RecognizeOptions,
  Repair,
  ScannedToken,
  ScanOptions,
  Source,
  Spanned,
} from './types.js';
