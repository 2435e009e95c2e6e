const LF = 10;
const CR = 13;

/** Finds an offset's line, in any order and without allocating: code generation asks all the time. */
export class LineTable {
  private readonly starts = [0];
  private length = 0;
  private followsCr = false;
  private latest = 0;

  append(bytes: Uint8Array): void {
    const { starts, length } = this;
    let { followsCr } = this;
    for (let i = 0; i < bytes.length; i++) {
      const byte = bytes[i];
      if (byte === LF && followsCr) starts.pop();
      if (byte === LF || byte === CR) starts.push(length + i + 1);
      followsCr = byte === CR;
    }
    this.followsCr = followsCr;
    this.length += bytes.length;
  }

  lineAt(offset: number): number {
    const { starts, latest } = this;
    let low = 0;
    let high = starts.length;
    if (starts[latest]! <= offset) low = latest;
    if (latest + 2 < high && offset < starts[latest + 2]!) high = latest + 2;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    this.latest = low;
    return low + 1;
  }
}
