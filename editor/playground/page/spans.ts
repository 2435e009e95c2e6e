import type { Span } from '../../../generator/model/diagnostic.js';
import { escapeControls } from '../../../terminal/characters.js';
import type { Spans } from '../protocol.js';

const MAX_QUOTED_LENGTH = 120;

export function spanAt({ starts, ends }: Spans, index: number): Span {
  return { start: starts[index]!, end: ends[index]! };
}

/** Of spans that are in order. Their count, if none does. */
export function firstEndingAfter({ ends }: Spans, offset: number): number {
  let [low, high] = [0, ends.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ends[middle]! > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** On one line, and not too long for it. */
export function quote(input: string, { start, end }: Span): string {
  const cut = Math.min(end, start + MAX_QUOTED_LENGTH);
  return escapeControls(input.slice(start, cut)) + (cut < end ? '…' : '');
}
