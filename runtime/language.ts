import { divert } from './divert.js';
import type { ParseOptions, Purpose } from './driver.js';
import { Engine } from './engine.js';
import type { HardCode } from './format.js';
import { PushingParser, REJECTED } from './parser.js';
import { chunksOf, throwIfAborted } from './sources.js';
import type { Tables } from './tables.js';
import { Tokenizer } from './tokenizer.js';
import type {
  Abortable,
  Chunk,
  PushParser,
  ScannedToken,
  ScanOptions,
  Signal,
  Source,
  Spanned,
} from './types.js';

const NO_OPTIONS = {};
const PARSING: Purpose = { building: true, detaches: false };
const RECOGNIZING: Purpose = { building: false, detaches: false };
const STREAMING: Purpose = { building: true, detaches: true };

function byPlace(a: Spanned, b: Spanned): number {
  return a.start - b.start || a.end - b.end;
}

/** Feeds a source to a parser, and yields what the parser puts in `queue`, even before an error. */
async function* pump(
  source: Source,
  signal: Signal | undefined,
  parser: PushParser,
  queue: unknown[],
): AsyncGenerator<unknown, void> {
  const chunks = chunksOf(source, signal);
  try {
    for (let done = false; !done;) {
      const next = await chunks.next();
      try {
        if ((done = next.done === true)) parser.end();
        else parser.write(next.value);
      } finally {
        for (let i = 0; i < queue.length; i++) {
          throwIfAborted(signal);
          const item = queue[i];
          queue[i] = undefined;
          yield item;
        }
        queue.length = 0;
      }
    }
  } finally {
    await chunks.return(undefined);
  }
}

/** A generated module's functions, before the module gives them its grammar's types. */
export class Language {
  private readonly engine: Engine;

  constructor(tables: Tables, code: HardCode) {
    this.engine = new Engine(tables, code);
  }

  parse(input: Chunk, options: object = NO_OPTIONS): unknown {
    return new PushingParser(this.engine, options, PARSING).parse(input);
  }

  recognize(input: Chunk, options: object = NO_OPTIONS): boolean {
    try {
      new PushingParser(this.engine, options, RECOGNIZING).parse(input);
      return true;
    } catch (error) {
      if (error === REJECTED) return false;
      throw error;
    }
  }

  tokenize(input: Chunk, options: object = NO_OPTIONS): IterableIterator<ScannedToken> {
    return new Tokenizer(this.engine, options, false).give(input, true);
  }

  createParser(options: object = NO_OPTIONS): PushParser {
    return new PushingParser(this.engine, options, PARSING);
  }

  async parseStream(source: Source, options: Abortable = NO_OPTIONS): Promise<unknown> {
    const parser = this.createParser(options);
    for await (const chunk of chunksOf(source, options.signal)) parser.write(chunk);
    return parser.end();
  }

  streamNodes(
    source: Source,
    type: string,
    options: Abortable = NO_OPTIONS,
  ): AsyncGenerator<unknown, void> {
    const queue: unknown[] = [];
    const actions = divert(this.engine.tables, type, options as ParseOptions, queue);
    const parser = new PushingParser(this.engine, { ...options, actions }, STREAMING);
    return pump(source, options.signal, parser, queue);
  }

  streamDocuments(source: Source, options: Abortable = NO_OPTIONS): AsyncGenerator<unknown, void> {
    const queue: unknown[] = [];
    const purpose = { ...STREAMING, onDocument: (root: unknown) => void queue.push(root) };
    return pump(
      source,
      options.signal,
      new PushingParser(this.engine, options as object, purpose),
      queue,
    );
  }

  async *streamTokens(
    source: Source,
    options: Abortable = NO_OPTIONS,
  ): AsyncGenerator<ScannedToken, void> {
    const tokenizer = new Tokenizer(this.engine, options as ScanOptions, true);
    for await (const chunk of chunksOf(source, options.signal)) yield* tokenizer.give(chunk, false);
    yield* tokenizer.give(undefined, true);
  }

  childrenOf(node: object): unknown[] {
    const children: Spanned[] = [];
    for (const key of Object.keys(node)) {
      const value = (node as Record<string, unknown>)[key];
      if (key === 'repairs' || typeof value !== 'object' || value === null) continue;
      if (!Array.isArray(value)) children.push(value as Spanned);
      else for (const child of value as Spanned[]) children.push(child);
    }
    // Fields are mostly in order already, and `sort` costs much even then.
    const ordered = children.every((child, i) => i === 0 || byPlace(children[i - 1]!, child) <= 0);
    return ordered ? children : children.sort(byPlace);
  }
}
