import type { Packed } from '../format.js';

export type Rows = (index: number) => readonly number[];

/** Reads a packed table, a row at a time as rows are needed. */
export function rowsOf(packed: Packed): Rows {
  const rows: (readonly number[])[] = [];
  let texts: string[] | undefined;
  const unpack = (index: number): readonly number[] => {
    const text = (texts ??= packed.split(','))[index]!;
    const row: number[] = [];
    for (let i = 0, value = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 65) value = value * 26 + (code & 31) - 1;
      if (code < 97) continue;
      row.push(value);
      value = 0;
    }
    return (rows[index] = text.includes('=') ? unpack(row[0]!) : row);
  };
  return (index) => rows[index] ?? unpack(index);
}

/** A map over codes or tokens, from triples of a first one, a last one and their value. */
export function rangeMap(size: number, ranges: readonly number[]): Uint8Array {
  const map = new Uint8Array(size);
  for (let i = 0; i < ranges.length; i += 3)
    map.fill(ranges[i + 2]!, ranges[i], ranges[i + 1]! + 1);
  return map;
}

/** A table of one row. */
export function unpackRow(packed: Packed): Int32Array {
  return new Int32Array(rowsOf(packed)(0));
}
