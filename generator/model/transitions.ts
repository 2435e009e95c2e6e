/** The place of a value in an ascending list, if the list holds it. Otherwise a place near it. */
export function indexIn(
  ascending: ArrayLike<number>,
  value: number,
  from = 0,
  to = ascending.length,
): number {
  let low = from;
  let high = to - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

interface Row {
  /** Ascending. */
  readonly symbols: Int32Array;
  readonly targets: Int32Array;
}

/**
 * The states that tokens or rules lead to, in their order. It is a view of the LR(0) state's row,
 * since a `Map` for each would be most of a large grammar's memory.
 */
export class Transitions implements Iterable<[symbol: number, target: number]> {
  private readonly row: Row;
  private readonly from: number;
  private readonly to: number;
  /** The row's number for symbol 0. */
  private readonly base: number;

  constructor(row: Row, from: number, to: number, base: number) {
    this.row = row;
    this.from = from;
    this.to = to;
    this.base = base;
  }

  get size(): number {
    return this.to - this.from;
  }

  get(symbol: number): number | undefined {
    const { symbols, targets } = this.row;
    const place = indexIn(symbols, symbol + this.base, this.from, this.to);
    return place < this.to && symbols[place] === symbol + this.base ? targets[place] : undefined;
  }

  has(symbol: number): boolean {
    return this.get(symbol) !== undefined;
  }

  forEach(visit: (target: number, symbol: number) => void): void {
    const { symbols, targets } = this.row;
    for (let i = this.from; i < this.to; i++) visit(targets[i]!, symbols[i]! - this.base);
  }

  keys(): Iterable<number> {
    return this.row.symbols.subarray(this.from, this.to).map((symbol) => symbol - this.base);
  }

  values(): Iterable<number> {
    return this.row.targets.subarray(this.from, this.to);
  }

  [Symbol.iterator](): Iterator<[number, number]> {
    const entries: [number, number][] = [];
    this.forEach((target, symbol) => entries.push([symbol, target]));
    return entries.values();
  }
}
