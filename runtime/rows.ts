import type { Packed } from './format.js';

/** Reads a packed table, a row at a time as rows are needed. */
export class Rows {
  private readonly packed: Packed;
  private texts: string[] | undefined = undefined;
  private readonly rows: (number[] | undefined)[] = [];

  constructor(packed: Packed) {
    this.packed = packed;
  }

  get count(): number {
    return this.split().length - 1;
  }

  at(index: number): readonly number[] {
    return this.rows[index] ?? this.unpack(index);
  }

  private split(): string[] {
    if (this.texts === undefined) {
      this.texts = this.packed.split(',');
      this.rows.length = this.texts.length;
    }
    return this.texts;
  }

  private unpack(index: number): number[] {
    const text = this.split()[index]!;
    const row: number[] = [];
    for (let i = 0, value = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 97) {
        row.push(value * 26 + code - 97);
        value = 0;
      } else if (code >= 65) {
        value = value * 26 + code - 65;
      }
    }
    return (this.rows[index] = text.includes('=') ? (this.at(row[0]!) as number[]) : row);
  }
}
