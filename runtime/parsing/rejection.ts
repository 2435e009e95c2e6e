// Lets an action refuse a node. Only the parser knows where the node is, so it makes the error.

import { ParseError } from '../errors/parse-error.js';
import { errorAt, type Reader } from '../scanning/reader.js';
import type { SourceLocation, Spanned } from '../types.js';

export function rejectNode(node: Spanned & { type?: string }, reason: string): never {
  if (!(node?.start <= node?.end))
    throw new TypeError('reject() takes a node, with its start and end');
  const { start, end, type } = node;
  const error = new Error(`reject() was called outside an action: ${reason}`);
  // A stream may have let go of the text, but then a `loc` still tells the place.
  const known = (node as { loc?: Partial<SourceLocation> }).loc?.start;
  const fault = { reason, endOffset: end, found: type ?? null, expected: [] };
  const place = (reader: Reader): Error =>
    known?.line === undefined
      ? errorAt(reader, start, end, reason, type)
      : new ParseError({ ...known, offset: start }, fault);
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
