// Lets an action refuse a node. Only the parser knows where the node is, so it makes the error.

import { errorAt, type Reader } from '../scanning/reader.js';
import type { Spanned } from '../types.js';

export function rejectNode(
  { start, end, type }: Spanned & { type?: string },
  reason: string,
): never {
  if (!(start <= end)) throw new TypeError('reject() takes a node, with its start and end');
  const error = new Error(`reject() was called outside an action: ${reason}`);
  const place = (reader: Reader): Error => errorAt(reader, start, end, reason, type);
  throw Object.assign(error, { placeRejection: place });
}

export function placingRejections(reader: Reader, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw (
      (error as { placeRejection?: (reader: Reader) => Error } | null)?.placeRejection?.(reader) ??
      error
    );
  }
}
