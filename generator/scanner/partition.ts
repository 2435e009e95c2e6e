// Disjoint blocks of small integers, which can be split in time proportional to the part named.

const NO_BLOCK = -1;

export class Partition {
  /** Each block is a stretch of this array. */
  private readonly elements: Int32Array;
  private readonly places: Int32Array;
  private readonly blockByElement: Int32Array;
  /** While a split is under way, the elements named so far lie from `start` up to `cut`. */
  private readonly blocks: { start: number; cut: number; end: number }[] = [];

  /** The groups hold numbers below `limit`, though perhaps not all of them. */
  constructor(limit: number, groups: readonly (readonly number[])[]) {
    this.elements = new Int32Array(groups.flat());
    this.places = new Int32Array(limit);
    this.blockByElement = new Int32Array(limit).fill(NO_BLOCK);
    this.elements.forEach((element, place) => (this.places[element] = place));
    let start = 0;
    for (const group of groups) {
      this.addBlock(start, start + group.length);
      start += group.length;
    }
  }

  get blockCount(): number {
    return this.blocks.length;
  }

  blockOf(element: number): number | undefined {
    const block = this.blockByElement[element]!;
    return block === NO_BLOCK ? undefined : block;
  }

  /** Valid until the next split. */
  membersOf(block: number): Int32Array {
    const { start, end } = this.blocks[block]!;
    return this.elements.subarray(start, end);
  }

  /** Parts these distinct elements from the rest of their blocks. The smaller half is the new one. */
  separate(chosen: readonly number[]): void {
    const { elements, places } = this;
    const touched = [];
    for (const element of chosen) {
      const block = this.blocks[this.blockByElement[element]!]!;
      if (block.cut === block.start) touched.push(block);
      const displaced = elements[block.cut]!;
      elements[places[element]!] = displaced;
      places[displaced] = places[element]!;
      elements[block.cut] = element;
      places[element] = block.cut++;
    }

    for (const block of touched) {
      const { start, cut, end } = block;
      if (cut - start <= end - cut) {
        this.addBlock(start, cut);
        block.start = cut;
      } else if (cut < end) {
        this.addBlock(cut, end);
        block.end = cut;
      }
      block.cut = block.start;
    }
  }

  private addBlock(start: number, end: number): void {
    const block = this.blocks.push({ start, cut: start, end }) - 1;
    for (let place = start; place < end; place++)
      this.blockByElement[this.elements[place]!] = block;
  }
}
