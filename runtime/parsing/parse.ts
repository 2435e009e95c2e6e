// Makes parsers, and parses whole inputs.

import { WITHIN_DOCUMENT } from '../format.js';
import { setChunk } from '../input/decoder.js';
import { newInput } from '../input/pieces.js';
import { BEGINNING } from '../scanning/reader.js';
import { refill } from '../scanning/scan.js';
import { tokenNamed } from '../tables/automata.js';
import type { Chunk } from '../types.js';
import { advance, PLAIN_MOVES } from './moves.js';
import { placingRejections } from './rejection.js';
import type { ActionMap, Machine, ParseOptions, ParserState } from './state.js';
import { trialOf } from './trials.js';

export const NO_ACTIONS: ActionMap = {};

/** Sets a new parser up for something more, such as recovery. */
export type Extend = (parser: ParserState) => void;

/** V8 allocates typed arrays of up to 64 bytes on its own heap, many times faster. */
const FIRST_CAPACITY = 16;
const MAX_SPARE_CAPACITY = 4096;

export function limitOf(name: string, value: number | undefined, usual: number): number {
  if (value === undefined) return usual;
  if (typeof value === 'number' && value >= 1) return Math.min(Math.floor(value), 2 ** 30);
  throw new RangeError(`${name} must be a number of at least 1`);
}

export function newParser(
  machine: Machine,
  given: object | undefined,
  building: boolean,
): ParserState {
  const options: ParseOptions = given ?? NO_ACTIONS;
  const { automata, definition, spare } = machine;
  const watched = options.reclassify && automata.tokens.map(() => undefined as never);
  for (const name in options.reclassify) {
    const classifier = options.reclassify[name];
    if (classifier !== undefined) watched![tokenNamed(automata, name)] = classifier as never;
  }
  const parser: ParserState = {
    machine,
    automata,
    parts: definition,
    options,
    maxTokenLength: limitOf('maxTokenLength', options.maxTokenLength, 2 ** 28),
    maxModeDepth: limitOf('maxModeDepth', options.maxModeDepth, 1_000_000),
    maxDepth: limitOf('maxDepth', options.maxDepth, 10_000_000),
    detach: undefined,
    input: newInput(),
    read: machine.read,
    cursor: BEGINNING,
    waiting: undefined,
    memo: undefined,
    allows: (token, afterBreak) =>
      parser.moves.after(parser, trialOf(parser), token, afterBreak) !== undefined,
    moves: PLAIN_MOVES,
    watched,
    recovering: undefined,
    repairs: undefined,
    past: undefined,
    suspect: undefined,
    fork: undefined,
    goal: 0,
    state: 0,
    stack: spare?.stack ?? new Int32Array(FIRST_CAPACITY),
    sp: 0,
    lowest: 0,
    lastEnd: 0,
    base: 0,
    at: 0,
    end: 0,
    limit: 0,
    depthLimit: 0,
    tapeEnd: 0,
    reach: 0,
    modes: undefined,
    layout: undefined,
    runFrom: 0,
    runTo: Infinity,
    pushed: 0,
    loaded: undefined,
    contextMask: WITHIN_DOCUMENT,
    building,
    keepsSkipped: options.onSkip !== undefined,
    build: definition.build,
    actions: (options.actions ?? NO_ACTIONS) as ActionMap,
    locate: undefined,
    // Starting with a value that is no number keeps V8 from changing the array's kind later.
    values: [undefined],
    top: 0,
    floor: 0,
    starts: spare?.starts ?? new Array<number>(FIRST_CAPACITY),
    heights: spare?.heights ?? new Int32Array(FIRST_CAPACITY),
    latest: undefined,
    text: undefined,
  };
  machine.spare = undefined;
  definition.setUp?.forEach((extend) => extend(parser));
  return parser;
}

/** Parses the chunk that the input has been given. */
export function drain(parser: ParserState, final: boolean): void {
  while (refill(parser, final, parser.moves.report)) advance(parser);
}

function parseAll(parser: ParserState, input: Chunk): unknown {
  setChunk(parser.input, input);
  placingRejections(parser, () => drain(parser, true));
  const { stack, heights, starts, latest } = parser;
  if (stack.length <= MAX_SPARE_CAPACITY) parser.machine.spare = { stack, heights, starts };
  // If the parser has grown old, V8 keeps whatever it points to until the next full collection.
  parser.values.fill((parser.latest = undefined));
  return latest;
}

export function parseWhole(
  machine: Machine,
  input: Chunk,
  options?: object,
  extend?: Extend,
): unknown {
  const parser = newParser(machine, options, true);
  extend?.(parser);
  return parseAll(parser, input);
}

/** Thrown in place of an error that no one will read. */
const REJECTED = {};

function rejectInput(): never {
  throw REJECTED;
}

export function recognizeWhole(machine: Machine, input: Chunk, options?: object): boolean {
  const parser = newParser(machine, options, false);
  parser.moves = { ...parser.moves, fail: rejectInput, report: rejectInput };
  try {
    parseAll(parser, input);
    return true;
  } catch (error) {
    if (error === REJECTED) return false;
    throw error;
  }
}
