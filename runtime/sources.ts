import type { Chunk, Signal, Source } from './types.js';

/** What is queued for a slow consumer comes from at most this much input. */
const PORTION_SIZE = 65536;

type Next = { done?: boolean | undefined; value?: Chunk | undefined };

interface Reader {
  read(): Next | Promise<Next>;
  /** Frees the source, whether or not it was read to its end. */
  close(exhausted: boolean): unknown;
}

function openSource(source: Source): Reader {
  if (typeof source === 'string' || ArrayBuffer.isView(source))
    return openSource([source as Chunk]);
  if (typeof source === 'object' && source !== null && 'getReader' in source) {
    const reader = source.getReader();
    return {
      read: () => reader.read(),
      close: (exhausted) => {
        const cancelled = exhausted ? undefined : reader.cancel();
        reader.releaseLock();
        return cancelled;
      },
    };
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
      // A Node stream's iterator doesn't return while it waits for data.
      (source as { destroy?: () => void }).destroy?.();
      return iterator.return?.();
    },
  };
}

export function throwIfAborted(signal: Signal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

function readUnlessAborted(reader: Reader, signal: Signal): Promise<Next> {
  let abort: () => void;
  return new Promise<Next>((resolve, reject) => {
    signal.addEventListener('abort', (abort = () => reject(signal.reason)));
    Promise.resolve(reader.read()).then(resolve, reject);
  }).finally(() => signal.removeEventListener('abort', abort));
}

/** Reads a source only as its chunks are asked for, and frees it however the reading ends. */
export async function* chunksOf(source: Source, signal: Signal | undefined): AsyncGenerator<Chunk> {
  const reader = openSource(source);
  let exhausted = false;
  try {
    for (;;) {
      throwIfAborted(signal);
      const next = await (signal ? readUnlessAborted(reader, signal) : reader.read());
      if ((exhausted = next.done === true)) return;
      const chunk = next.value!;
      if (!(chunk?.length > PORTION_SIZE)) {
        yield chunk;
        continue;
      }
      for (let at = 0; at < chunk.length; at += PORTION_SIZE) {
        const end = at + PORTION_SIZE;
        yield typeof chunk === 'string' ? chunk.slice(at, end) : chunk.subarray(at, end);
        throwIfAborted(signal);
      }
    }
  } finally {
    // A failure to close must not hide why the reading stopped, and an abort must not wait.
    const closed = (async () => reader.close(exhausted))().catch(() => undefined);
    if (!signal?.aborted) await closed;
  }
}
