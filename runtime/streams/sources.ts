// Reads any kind of source a chunk at a time, and frees it however the reading ends.

import type { Chunk, Signal, Source } from '../types.js';

/** What is queued for a slow consumer comes from at most this much input. */
const PORTION_SIZE = 65536;

type Next = { done?: boolean | undefined; value?: Chunk | undefined };

interface Opened {
  read(): Next | Promise<Next>;
  /** Frees the source, whether or not it was read to its end. */
  close(exhausted: boolean): unknown;
}

/** The part of Node's `Readable` that is needed. A server's request also has a method. */
interface NodeStream {
  on(event: 'error', listener: () => void): unknown;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<Chunk>;
  destroy(): unknown;
  resume(): unknown;
  readonly method?: unknown;
  readonly httpVersion?: unknown;
}

function ignore(): void {}

function isNodeStream(source: unknown): source is NodeStream {
  const { on, destroy, resume } = (source ?? {}) as Partial<NodeStream>;
  return [on, destroy, resume].every((member) => typeof member === 'function');
}

function openSource(source: Source): Opened {
  if (typeof source === 'string' || ArrayBuffer.isView(source))
    return openSource([source as Chunk]);
  if (typeof source === 'object' && source !== null && 'getReader' in source) {
    const reader = source.getReader();
    return {
      read: () => reader.read(),
      close: (exhausted) => {
        // A branch of `tee()` is not done cancelling until the other one is, so nothing waits.
        if (!exhausted) reader.cancel().catch(ignore);
        reader.releaseLock();
      },
    };
  }
  const stream = isNodeStream(source) ? source : undefined;
  if (typeof stream?.method === 'string' && stream.httpVersion !== undefined && stream.iterator) {
    // Destroying a request would cut off the answer to it. The rest of its body is let run out.
    const body = stream.iterator({ destroyOnReturn: false });
    const drop = (): unknown => body.return!().then(() => stream.resume(), ignore);
    return { read: () => body.next(), close: () => void drop() };
  }
  const iterable = source as Partial<Iterable<Chunk> & AsyncIterable<Chunk>> | undefined;
  const iterator = iterable?.[Symbol.asyncIterator]?.() ?? iterable?.[Symbol.iterator]?.();
  if (iterator === undefined) {
    throw new TypeError('A source must be an iterable of chunks, or a ReadableStream');
  }
  return {
    read: () => iterator.next(),
    close: (exhausted) => {
      if (exhausted) return undefined;
      // A Node stream's iterator frees nothing before its first read, or while it waits for data.
      (source as { destroy?: () => void }).destroy?.();
      const closed = iterator.return?.();
      // The iterator of a web stream cancels it, and would wait as `cancel` does.
      const isWeb = Object.prototype.toString.call(iterator).includes('ReadableStream');
      return isWeb ? void Promise.resolve(closed).catch(ignore) : closed;
    },
  };
}

export function throwIfAborted(signal: Signal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

/** Reads a source only as its chunks are asked for. An abort frees the source at once. */
export class ChunkReader {
  private readonly source: Source;
  private readonly signal: Signal | undefined;
  private opened: Opened | undefined = undefined;
  private exhausted = false;
  private closing: Promise<unknown> | undefined = undefined;
  /** What is left of a long chunk. */
  private rest: Chunk | undefined = undefined;
  /** Ends the wait that is under way. */
  private interrupt: () => void = ignore;

  constructor(source: Source, signal: Signal | undefined) {
    this.source = source;
    this.signal = signal;
    // A Node stream that fails while no one reads it would end the process. A read still throws.
    if (isNodeStream(source)) source.on('error', ignore);
  }

  /** The next chunk, or null at the end. */
  async read(): Promise<Chunk | null> {
    const { signal } = this;
    throwIfAborted(signal);
    let chunk = this.rest;
    if (chunk === undefined) {
      const next = await this.unlessAborted(this.open().read());
      throwIfAborted(signal);
      if ((this.exhausted = next!.done === true)) return null;
      // Anything that is no chunk is for the parser to refuse.
      chunk = next!.value ?? ({} as Chunk);
    }
    this.rest = undefined;
    if (!(chunk.length > PORTION_SIZE)) return chunk;
    this.rest =
      typeof chunk === 'string' ? chunk.slice(PORTION_SIZE) : chunk.subarray(PORTION_SIZE);
    return typeof chunk === 'string'
      ? chunk.slice(0, PORTION_SIZE)
      : chunk.subarray(0, PORTION_SIZE);
  }

  async close(): Promise<void> {
    const closing = this.free();
    if (!this.signal?.aborted) await this.unlessAborted(closing);
    this.signal?.removeEventListener('abort', this.onAbort);
  }

  /** A failure to close must not hide why the reading stopped. */
  private free(): Promise<unknown> {
    return (this.closing ??= (async () => this.open().close(this.exhausted))().catch(ignore));
  }

  private open(): Opened {
    if (this.opened === undefined) {
      this.opened = openSource(this.source);
      this.signal?.addEventListener('abort', this.onAbort);
    }
    return this.opened;
  }

  private readonly onAbort = (): void => {
    this.interrupt();
    this.signal!.removeEventListener('abort', this.onAbort);
    void this.free();
  };

  private unlessAborted<Result>(work: Result | Promise<Result>): Result | Promise<Result | void> {
    if (this.signal === undefined) return work;
    return new Promise((resolve, reject) => {
      this.interrupt = resolve;
      Promise.resolve(work).then(resolve, reject);
      if (this.signal!.aborted) resolve();
    });
  }
}

/** Runs a generator over a source, which is freed even if the generator is ended before it starts. */
export function usingSource<Item>(
  source: Source,
  signal: Signal | undefined,
  items: (chunks: ChunkReader) => AsyncGenerator<Item, void>,
): AsyncGenerator<Item, void> {
  const chunks = new ChunkReader(source, signal);
  const generator = items(chunks);
  for (const method of ['return', 'throw'] as const) {
    const own = generator[method].bind(generator);
    generator[method] = (value: never) => own(value).finally(() => chunks.close());
  }
  return generator;
}
