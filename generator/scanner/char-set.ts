// Sets of code points.

/** Ascending bounds, in pairs: `[a, b, c, d]` holds `a <= x < b` and `c <= x < d`. */
export type CharSet = readonly number[];

/** One past the last code point. */
export const CODE_POINT_END = 0x110000;

export const EVERYTHING: CharSet = [0, CODE_POINT_END];
export const LINE_TERMINATORS: CharSet = [0x0a, 0x0b, 0x0d, 0x0e, 0x2028, 0x202a];

export function range(first: number, last: number): CharSet {
  return [first, last + 1];
}

export function single(codePoint: number): CharSet {
  return range(codePoint, codePoint);
}

export function union(sets: readonly CharSet[]): CharSet {
  const ranges: { start: number; end: number }[] = [];
  for (const set of new Set(sets)) {
    for (let i = 0; i < set.length; i += 2) ranges.push({ start: set[i]!, end: set[i + 1]! });
  }
  ranges.sort((a, b) => a.start - b.start);

  const bounds: number[] = [];
  for (const { start, end } of ranges) {
    const lastEnd = bounds.at(-1) ?? -1;
    if (start > lastEnd) bounds.push(start, end);
    else if (end > lastEnd) bounds[bounds.length - 1] = end;
  }
  return bounds;
}

export function complement(set: CharSet): CharSet {
  const bounds = set[0] === 0 ? set.slice(1) : [0, ...set];
  if (bounds.at(-1) === CODE_POINT_END) bounds.pop();
  else bounds.push(CODE_POINT_END);
  return bounds;
}

export function intersection(a: CharSet, b: CharSet): CharSet {
  return complement(union([complement(a), complement(b)]));
}
