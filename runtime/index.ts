// `dilgen/runtime`. Users need only `ParseError` and the types of types.ts. The rest is for
// generated modules.

export { ParseError } from './errors/parse-error.js';
export type {
  Abortable,
  Checkpoint,
  Chunk,
  Completion,
  FindOptions,
  Handler,
  Match,
  Position,
  PushParser,
  RecognizeOptions,
  Repair,
  ScannedToken,
  ScanOptions,
  Source,
  SourceLocation,
  Spanned,
} from './types.js';

// Format 2
export { completeAt } from './editing/complete.js';
export { locatorFor, showError } from './errors/format-error.js';
export { useForks } from './forks/index.js';
export { requireFormat } from './format.js';
export { countUnmarked } from './input/words.js';
export {
  applyAction,
  asIs,
  type Draft,
  listOf,
  reportSkipped,
  tokenText,
} from './parsing/builder.js';
export { fillRow, flatTable } from './parsing/flat-table.js';
export { useGoals } from './parsing/goals.js';
export { classify, reclassifyToken } from './parsing/hard-coded.js';
export { callHook, useHooks } from './parsing/hooks.js';
export {
  breaksBefore,
  callsForInsertion,
  noteLineBreaks,
  useNoBreak,
  useWeightless,
} from './parsing/layout-moves.js';
export { warnOfMisspellings } from './parsing/misspellings.js';
export { parseWhole, recognizeWhole } from './parsing/parse.js';
export { rejectNode } from './parsing/rejection.js';
export { pickField, reworkValues } from './parsing/rework.js';
export { useShortcuts } from './parsing/shortcuts.js';
export { defineMachine, type Machine, type ParserState } from './parsing/state.js';
export { tokenizeWhole } from './parsing/tokenizer.js';
export { walkCheck, walkToken } from './parsing/walk-dfa.js';
export { repairIndentation, repairModes } from './recovery/context.js';
export { applyErrorRule } from './recovery/error-rules.js';
export { recoveryFor } from './recovery/index.js';
export { withCaptures } from './scanning/captures.js';
export { acceptInContext, stopOutOfContext, withMisplacedTokens } from './scanning/contextual.js';
export { bytesBetween, cutAroundBodies, withBodies } from './scanning/counted.js';
export { stopAtDeadEnds, withDeadEnds } from './scanning/dead-ends.js';
export { withEmptyTokens } from './scanning/empty-tokens.js';
export { withEndToken } from './scanning/end-token.js';
export { layOutToken, startOfOpenLine, withIndentation } from './scanning/indentation.js';
export { layoutOf } from './scanning/layout.js';
export { withLineBreaks } from './scanning/line-breaks.js';
export { acceptWithChecks, unpackChecks } from './scanning/look-ahead.js';
export { modesOf, pushMode, startByMode, unclosedMode, withModes } from './scanning/modes.js';
export { textBetween } from './scanning/reader.js';
export { scanToken } from './scanning/scan.js';
export { findInSource, findInWhole } from './search/index.js';
export { documentsOfSource, nodesOfSource, parseSource, tokensOfSource } from './streams/index.js';
export { newPushParser, streamingFor } from './streams/push-parser.js';
export { gotosOf, literalToken } from './tables/automata.js';
export { keyMasks, wordMap } from './tables/keywords.js';
export { rangeMap, rowsOf, unpackRow } from './tables/rows.js';
export { listChildren } from './trees/children.js';
export { refuseLocations, useLocations } from './trees/locations.js';
export { walkTree } from './trees/walk.js';

// Format 1
export type { BuildState, Registers } from './format-1/contract.js';
export { Language } from './format-1/language.js';
export { Tables } from './format-1/tables.js';
