// The text that `parse` and `tokens` read, as a stream of which only the latest part is kept.

import { createReadStream, fstatSync } from 'node:fs';
import { ParseError } from '../../runtime/index.js';
import { decodeStream, SourceText } from '../../terminal/index.js';
import type { Grammar } from '../model/grammar.js';
import { takesAnyBytes } from './counted.js';
import { CommandError, explainSystemError, reportEncodingError, reportFault } from './messages.js';
import { flush } from './output.js';

/** An error further back than this many bytes is shown without its source line. */
const WINDOW = 1 << 22;

export class Input {
  readonly source = new SourceText();
  /** The text from this offset on is kept, even if it outgrows the window. */
  keepFrom = Infinity;
  private readonly path: string | undefined;
  private readonly name: string;
  readonly isBinary: boolean;

  /** No file, or `-`, means standard input. */
  constructor(file: string | undefined, grammar: Grammar) {
    this.isBinary = takesAnyBytes(grammar);
    this.path = file === '-' ? undefined : file;
    this.name = this.path ?? '<stdin>';
  }

  /** Hands the input to `consumer` as UTF-8, and reports a fault that stops it. */
  async feed(consumer: (chunks: AsyncIterable<Uint8Array>) => Promise<void>): Promise<void> {
    try {
      await consumer(this.chunks());
    } catch (error) {
      await flush();
      if (error instanceof ParseError) this.report(error);
      else reportEncodingError(explainSystemError(error, `read ${this.name}`), this.name);
    }
    await flush();
  }

  report({ reason, offset, endOffset, line, column }: ParseError): void {
    reportFault(
      { message: reason, span: { start: offset, end: endOffset }, position: { line, column } },
      { name: this.name, source: this.source },
    );
  }

  private async *chunks(): AsyncGenerator<Uint8Array> {
    const bytes = openInput(this.path);
    for await (const chunk of this.isBinary ? bytes : decodeStream(bytes, this.source)) {
      if (this.isBinary) this.source.append(chunk);
      yield chunk;
      // What this chunk gave is shown before we wait for the next.
      await flush();
      this.source.keepLast(Math.max(WINDOW, this.source.end - this.keepFrom));
    }
  }
}

/** The bytes of a file, or else of standard input. */
export function openInput(path: string | undefined): AsyncIterable<Buffer> {
  if (path !== undefined) return createReadStream(path);
  // Node would read a folder on standard input as empty.
  if (fstatSync(0).isDirectory()) throw new CommandError('cannot read <stdin>: it is a folder');
  return process.stdin;
}
