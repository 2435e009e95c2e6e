/** Many sets of small numbers in one typed array, a row each. */
export class BitMatrix {
  private readonly words: Int32Array;
  private readonly rowWords: number;

  constructor(rows: number, columns: number) {
    this.rowWords = (columns + 31) >>> 5;
    this.words = new Int32Array(rows * this.rowWords);
  }

  has(row: number, column: number): boolean {
    return (this.words[row * this.rowWords + (column >>> 5)]! & (1 << column)) !== 0;
  }

  add(row: number, column: number): void {
    this.words[row * this.rowWords + (column >>> 5)]! |= 1 << column;
  }

  delete(row: number, column: number): void {
    this.words[row * this.rowWords + (column >>> 5)]! &= ~(1 << column);
  }

  clear(row: number): void {
    this.words.fill(0, row * this.rowWords, (row + 1) * this.rowWords);
  }

  /** Adds a row of `source`, which must be as wide as this matrix. */
  addAll(row: number, source: BitMatrix, sourceRow: number): void {
    const { words, rowWords } = this;
    const sourceWords = source.words;
    const to = row * rowWords;
    const from = sourceRow * rowWords;
    for (let i = 0; i < rowWords; i++) words[to + i]! |= sourceWords[from + i]!;
  }

  /** Ascending. */
  members(row: number): number[] {
    return this.common(row, this, row);
  }

  /** Ascending: the members that a row shares with a row of `other`. */
  common(row: number, other: BitMatrix, otherRow: number): number[] {
    const { words, rowWords } = this;
    const members: number[] = [];
    for (let i = 0; i < rowWords; i++) {
      let word = words[row * rowWords + i]! & other.words[otherRow * rowWords + i]!;
      while (word !== 0) {
        const lowest = word & -word;
        members.push(i * 32 + 31 - Math.clz32(lowest));
        word ^= lowest;
      }
    }
    return members;
  }

  /** The same for two rows exactly when they hold the same set. */
  key(row: number): string {
    return this.words.subarray(row * this.rowWords, (row + 1) * this.rowWords).join();
  }
}
