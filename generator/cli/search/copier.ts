// Copies stretches of the input to standard output as bytes, since decoding would change any that
// are not UTF-8.

import { flush } from '../output.js';

export class Copier {
  /** The offset after the last byte that has come. */
  end = 0;
  /** No byte before this will be copied any more. */
  passed = 0;
  private readonly held: { readonly start: number; readonly bytes: Buffer }[] = [];
  private batch: Buffer[] = [];

  /** Passes chunks on and holds them. What one gave is written before the next is read. */
  async *hold(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    const { held } = this;
    for await (const bytes of chunks) {
      held.push({ start: this.end, bytes });
      this.end += bytes.length;
      yield bytes;
      held.splice(0, this.indexOf(this.passed));
      await this.flush();
    }
  }

  copy(from: number, to: number): void {
    for (let index = this.indexOf(from), at = from; at < to; index++) {
      const { start, bytes } = this.held[index]!;
      this.batch.push(bytes.subarray(at - start, to - start));
      at = start + bytes.length;
    }
  }

  write(bytes: Buffer): void {
    if (bytes.length > 0) this.batch.push(bytes);
  }

  async flush(): Promise<void> {
    if (this.batch.length > 0) process.stdout.write(Buffer.concat(this.batch));
    this.batch = [];
    await flush();
  }

  /** Of the last chunk that starts no later than an offset. */
  private indexOf(offset: number): number {
    let low = 0;
    for (let high = this.held.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.held[middle]!.start <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
