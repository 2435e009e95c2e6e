// The parser that is given its input a chunk or a token at a time.

import { ParseError } from '../errors/parse-error.js';
import { END_OF_INPUT, type Packed } from '../format.js';
import { classify } from '../parsing/hard-coded.js';
import { advance } from '../parsing/moves.js';
import { drain, type Extend, newParser } from '../parsing/parse.js';
import { placingRejections } from '../parsing/rejection.js';
import type { Machine, ParserState, Trial } from '../parsing/state.js';
import { allowsAfter, canEndAfter, expectedAfter, trialOf } from '../parsing/trials.js';
import { repairsOf } from '../recovery/index.js';
import { isSkipped, refill } from '../scanning/scan.js';
import { tokenNamed } from '../tables/automata.js';
import { type Rows, rowsOf } from '../tables/rows.js';
import type { Checkpoint, Chunk, PushParser, Spanned } from '../types.js';
import { Checkpoints } from './checkpoints.js';
import { addChunk, copyReading, holdRest } from './feeding.js';
import { OutsideTokens } from './outside-tokens.js';
import { RecentText, releaseInput } from './release.js';

/** A language, with what only streams need. */
export interface Streaming {
  readonly machine: Machine;
  readonly recovery: Extend;
  readonly nodeTypes: readonly string[];
  /** For each node type and then each rule: which of the same can stand directly inside it. */
  readonly contents: Rows;
  /** The states that may begin the text of a `!` rule. */
  readonly textOpeners: ReadonlySet<number>;
  /** The same under recovery, where a rule that begins with `error` takes in earlier text. */
  readonly recoveryOpeners: ReadonlySet<number>;
}

export function streamingFor(
  machine: Machine,
  recovery: Extend,
  nodeTypes: readonly string[],
  contents: Packed,
  textOpeners: readonly number[],
  errorOpeners: readonly number[] = [],
): Streaming {
  return {
    machine,
    recovery,
    nodeTypes,
    contents: rowsOf(contents),
    textOpeners: new Set(textOpeners),
    recoveryOpeners: new Set([...textOpeners, ...errorOpeners]),
  };
}

/** How much freed text is kept for `reject`: more while many nodes wait for their parents. */
const RECENT_TEXT = 65536;
const RECENT_TEXT_PER_VALUE = 256;

const REFUSALS = {
  busy: 'from one of its own actions or hooks',
  ended: 'after end()',
  failed: 'after an error; roll back to a checkpoint, or make a new parser',
};

/** A leaf whose type depends on its alternative is placed only once that has ended. */
function endsOfOpenValues({ values, heights, sp }: ParserState): number[] {
  const ends = Array.from(heights.subarray(0, sp), (at) => (values[at] as Spanned | null)?.end);
  return ends.filter((end): end is number => Number.isInteger(end));
}

export class PushingParser implements PushParser {
  readonly parser: ParserState;
  private readonly textOpeners: ReadonlySet<number>;
  private status: 'open' | keyof typeof REFUSALS = 'open';
  private checkpoints: Checkpoints | undefined = undefined;
  private outside: OutsideTokens | undefined = undefined;
  private releaseAt = 0;
  /** Only an action can ask where a node was. */
  private readonly recent: RecentText | undefined;

  constructor(streaming: Streaming, options: object | undefined) {
    const { machine, recovery, textOpeners, recoveryOpeners } = streaming;
    this.parser = newParser(machine, options, true);
    this.textOpeners = this.parser.options.onError ? recoveryOpeners : textOpeners;
    this.recent = this.parser.options.actions && new RecentText();
    recovery(this.parser);
  }

  write(chunk: Chunk): void {
    this.demandOpen('write');
    addChunk(this.parser.input, chunk);
    this.work('open', drain);
  }

  end(): unknown {
    this.demandOpen('end');
    this.work('ended', drain);
    return this.parser.latest;
  }

  pushToken(type: string, text?: string): void {
    this.demandOpen('pushToken');
    const { automata, input } = this.parser;
    const token = tokenNamed(automata, type);
    if (input.chunk?.length) throw new Error('pushToken() was called in the middle of a character');
    (this.outside ??= new OutsideTokens(this.parser)).add(
      token,
      text ?? automata.tokens[token]!.literal ?? '',
    );
    this.work('open', advance);
  }

  canEnd(): boolean {
    if (this.status === 'busy') this.demandOpen('canEnd');
    return this.status === 'open' && this.readRest().canEnd;
  }

  expected(): string[] {
    if (this.status === 'busy') this.demandOpen('expected');
    if (this.status !== 'open') return [];
    const { parser } = this;
    return expectedAfter(parser, this.readRest().trial).map(
      (token) => parser.automata.tokens[token]!.name,
    );
  }

  checkpoint(): Checkpoint {
    this.demandOpen('checkpoint');
    return (this.checkpoints ??= new Checkpoints(this.parser)).save(this.outside);
  }

  rollback(checkpoint: Checkpoint): void {
    if (this.status === 'busy') this.demandOpen('rollback');
    (this.checkpoints ??= new Checkpoints(this.parser)).restore(checkpoint, this.outside);
    this.status = 'open';
    this.releaseAt = 0;
  }

  private demandOpen(method: string): void {
    if (this.status !== 'open') throw new Error(`${method}() was called ${REFUSALS[this.status]}`);
  }

  private work(
    outcome: 'open' | 'ended',
    parse: (parser: ParserState, final: boolean) => void,
  ): void {
    this.status = 'busy';
    try {
      placingRejections(this.parser, () => parse(this.parser, outcome === 'ended'));
      this.status = outcome;
    } finally {
      if (this.status === 'busy') this.status = 'failed';
    }
    if (outcome === 'open') this.release();
  }

  private release(): void {
    const { parser } = this;
    holdRest(parser.input);
    // Lets go of values that parents have taken or actions have dropped.
    parser.values.length = parser.top;
    // Finding what `!` rules need costs the stack's depth, so a deep stack does it less often.
    if (parser.input.end < this.releaseAt) return;
    this.releaseAt = parser.input.end + parser.sp;
    const { fork, lastEnd, starts, sp, top } = parser;
    const isPlaced = this.recent !== undefined || parser.options.locations;
    // An `error` symbol that is not yet shifted will span what has been skipped.
    const skipped = repairsOf(parser)?.trailing;
    const pins = (): number[] => [
      ...(skipped ? [skipped.start, skipped.end] : []),
      ...(isPlaced ? starts.slice(0, sp) : []),
      ...(parser.options.locations ? endsOfOpenValues(parser) : []),
      fork?.since ?? lastEnd,
    ];
    const offset = Math.min(this.neededFrom(), fork?.since ?? Infinity);
    const freed = releaseInput(parser, offset, pins, this.recent);
    if (freed.length > 0) this.recent?.add(freed, RECENT_TEXT + RECENT_TEXT_PER_VALUE * top);
  }

  /** The start of the text that an open `!` rule may need. */
  private neededFrom(): number {
    const { stack, sp, state, starts, lastEnd, options } = this.parser;
    let open = false;
    for (let slot = 0; slot < sp && this.textOpeners.size > 0; slot++) {
      open ||= this.textOpeners.has(slot + 1 < sp ? stack[slot + 1]! : state);
      if (open && starts[slot]! >= 0) return starts[slot]!;
    }
    // One may yet begin with a token that recovery inserts, or with what it is skipping.
    if (this.textOpeners.size === 0 || !options.onError) return Infinity;
    return Math.min(lastEnd, repairsOf(this.parser)?.trailing?.start ?? Infinity);
  }

  /**
   * Tries the text that is still unread as if the input ended here, up to its first error. `trial`
   * is from before the tokens that only the end gives.
   */
  private readRest(): { trial: Trial; canEnd: boolean } {
    const { parser } = this;
    const reader = { ...parser, ...copyReading(parser) };
    let trial = trialOf(parser);
    let valid = true;
    while (refill(reader, true, () => (valid = false)));
    try {
      for (let lexeme = reader.cursor, last: Trial | undefined = trial; last !== undefined;) {
        const { pushed } = lexeme;
        lexeme = reader.read(reader, lexeme, allowsAfter(parser, last))!;
        const { token, start } = lexeme;
        if (token === END_OF_INPUT) {
          valid &&= reader.parts.unclosed?.(reader, lexeme, [], true) === undefined;
          return { trial, canEnd: valid && canEndAfter(parser, last) };
        }
        if (isSkipped(reader, lexeme)) continue;
        last = parser.moves.after(parser, last, classify(reader, lexeme), lexeme.afterBreak);
        if (last && (start < reader.input.end || lexeme.pushed > pushed)) trial = last;
      }
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
    }
    return { trial, canEnd: false };
  }
}

export function newPushParser(streaming: Streaming, options?: object): PushParser {
  return new PushingParser(streaming, options);
}
