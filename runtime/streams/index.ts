// The functions that read a source.

import { placingRejections } from '../parsing/rejection.js';
import type { ParseOptions } from '../parsing/state.js';
import { Tokenizer } from '../parsing/tokenizer.js';
import { detached } from '../scanning/reader.js';
import type { Abortable, ScannedToken, Signal, Source } from '../types.js';
import { useDocuments } from './documents.js';
import { addChunk, holdRest } from './feeding.js';
import { queueingActions } from './nodes.js';
import { PushingParser, type Streaming } from './push-parser.js';
import { releaseInput } from './release.js';
import { ChunkReader, usingSource, throwIfAborted } from './sources.js';

export async function parseSource(
  streaming: Streaming,
  source: Source,
  options?: Abortable,
): Promise<unknown> {
  const chunks = new ChunkReader(source, options?.signal);
  try {
    const parser = new PushingParser(streaming, options);
    for (let chunk; (chunk = await chunks.read()) !== null;) parser.write(chunk);
    return parser.end();
  } finally {
    await chunks.close();
  }
}

/** Feeds a source to a parser, and yields what the parser puts in `queue`, even before an error. */
function pump(
  source: Source,
  signal: Signal | undefined,
  parser: PushingParser,
  queue: unknown[],
  afterChunk?: () => void,
): AsyncGenerator<unknown, void> {
  parser.parser.detach = detached;
  return usingSource(source, signal, async function* (chunks) {
    try {
      for (let chunk; chunk !== null;) {
        chunk = await chunks.read();
        try {
          if (chunk === null) parser.end();
          else parser.write(chunk);
          if (chunk !== null && afterChunk) placingRejections(parser.parser, afterChunk);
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
      await chunks.close();
    }
  });
}

export function nodesOfSource(
  streaming: Streaming,
  source: Source,
  type: string,
  options: Abortable = {},
): AsyncGenerator<unknown, void> {
  const queue: unknown[] = [];
  const actions = queueingActions(streaming, type, options as ParseOptions, queue);
  return pump(source, options.signal, new PushingParser(streaming, { ...options, actions }), queue);
}

export function documentsOfSource(
  streaming: Streaming,
  source: Source,
  options?: Abortable,
): AsyncGenerator<unknown, void> {
  const queue: unknown[] = [];
  const parser = new PushingParser(streaming, options);
  const endIfComplete = useDocuments(parser.parser, (root) => queue.push(root));
  return pump(source, options?.signal, parser, queue, endIfComplete);
}

export function tokensOfSource(
  { machine }: Streaming,
  source: Source,
  options?: Abortable,
): AsyncGenerator<ScannedToken, void> {
  return usingSource(source, options?.signal, async function* (chunks) {
    try {
      const tokenizer = new Tokenizer(machine, options);
      const { parser } = tokenizer;
      parser.detach = detached;
      while (!tokenizer.final) {
        const chunk = await chunks.read();
        if (chunk === null) tokenizer.final = true;
        else addChunk(parser.input, chunk);
        for (const token of tokenizer) {
          throwIfAborted(options?.signal);
          yield token;
        }
        holdRest(parser.input);
        releaseInput(parser, Infinity, () => []);
      }
    } finally {
      await chunks.close();
    }
  });
}
