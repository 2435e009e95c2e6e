// Lets an action refuse a node. Only the parser knows where the node is, so it makes the error.

import { errorAt, type Reader } from '../scanning/reader.js';
import type { Spanned } from '../types.js';

export function rejectNode(node: Spanned & { type?: string }, reason: string): never {
  if (!(node?.start <= node?.end))
    throw new TypeError('reject() takes a node, with its start and end');
  const { start, end, type } = node;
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
