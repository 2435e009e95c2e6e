import { decodeStream, SourceText } from '../../../terminal/index.js';
import { CommandError } from '../messages.js';
import type { FindCall } from './arguments.js';

/** Converts UTF-16 that has a byte-order mark. Any other bytes pass as they are. */
export async function* fromUtf16(
  input: AsyncIterable<Buffer>,
  name: string,
  { replace }: FindCall,
): AsyncGenerator<Buffer> {
  const iterator = input[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  const mayBeMark = (): boolean => head.length === 0 || (head.length === 1 && head[0]! >= 0xfe);
  for (let next; mayBeMark() && !(next = await iterator.next()).done;) {
    head = Buffer.concat([head, next.value]);
  }
  async function* all(): AsyncGenerator<Buffer> {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  if (!['fffe', 'feff'].includes(head.toString('hex', 0, 2))) return yield* all();
  if (replace !== undefined) {
    await iterator.return?.();
    throw new CommandError(`cannot replace in ${name}: it is UTF-16`, 'save it as UTF-8');
  }
  const source = new SourceText();
  for await (const chunk of decodeStream(all(), source)) {
    yield Buffer.from(chunk);
    source.keepLast(chunk.length);
  }
}
