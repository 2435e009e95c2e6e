// Standard output: written in batches, and no faster than it is read.

import { explainSystemError, reportFailure } from './messages.js';

const BATCH_LENGTH = 1 << 16;

let batch = '';

/** Ends the process when its output can't be written: quietly, if the reader has just left. */
export function endWhenOutputFails(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    const readerLeft = error.code === 'EPIPE' || error.code === 'ECONNRESET';
    if (!readerLeft) reportFailure(explainSystemError(error, 'write to standard output'));
    process.exit();
  });
  process.stderr.on('error', () => process.exit());
}

/** Adds to the current batch. The caller ends with `flush`. */
export async function print(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) {
    batch += piece;
    if (batch.length >= BATCH_LENGTH) await flush();
  }
}

/** Resolves once the readers of both streams have made room for all that was printed. */
export async function flush(): Promise<void> {
  const text = batch;
  batch = '';
  if (text) process.stdout.write(text);
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableNeedDrain) await new Promise((resolve) => stream.once('drain', resolve));
  }
}
