// Turns offsets into lines, columns and source lines. Each question takes constant time, however
// long the text or the line.

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Both start at 1. Columns count UTF-16 units; CR, LF and CRLF each end one line. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The line on which a span starts, in three parts. None is longer than `REACH` units. */
export interface Excerpt {
  readonly before: string;
  readonly marked: string;
  readonly after: string;
}

interface Milestone extends Position {
  readonly followsCr: boolean;
}

const LF = 10;
const CR = 13;
/** The distance between remembered positions. */
const STRIDE = 1024;
/** More than any terminal shows of a line. */
const REACH = 512;

/** Made on first use, since `compile` also runs on hosts that lack the class, such as jsdom. */
let utf8: InstanceType<typeof TextDecoder> | undefined;

/**
 * A text that diagnostics point into. `new SourceText(text)` holds a string, and its offsets count
 * UTF-16 units. `new SourceText()` is fed UTF-8 through `append`, and its offsets count bytes.
 */
export class SourceText {
  private units: Uint8Array | Uint16Array = new Uint8Array(0);
  /** The offset of `units[0]`. */
  private base = 0;
  private used = 0;
  /** The position at each multiple of `STRIDE` in `units`, worked out when first needed. */
  private milestones: Milestone[] = [{ line: 1, column: 1, followsCr: false }];
  /** The latest answer, which spares most of the counting when offsets are asked for in order. */
  private latest = { offset: 0, milestone: this.milestones[0]! };

  constructor(text?: string) {
    if (text === undefined) return;
    this.units = new Uint16Array(text.length);
    for (; this.used < text.length; this.used++) this.units[this.used] = text.charCodeAt(this.used);
  }

  /** The offset just past the text so far. */
  get end(): number {
    return this.base + this.used;
  }

  append(bytes: Uint8Array): void {
    if (this.used + bytes.length > this.units.length) {
      const grown = new Uint8Array(2 * (this.used + bytes.length));
      grown.set(this.units);
      this.units = grown;
    }
    this.units.set(bytes, this.used);
    this.used += bytes.length;
  }

  /** Lets go of old text, keeping between `count` units and about twice as many. */
  keepLast(count: number): void {
    if (this.used < 2 * count) return;
    const strides = Math.floor((this.used - count) / STRIDE);
    this.milestone(strides);
    this.milestones = this.milestones.slice(strides);
    this.units.copyWithin(0, strides * STRIDE, this.used);
    this.base += strides * STRIDE;
    this.used -= strides * STRIDE;
  }

  /** Undefined if the text there has been let go. */
  locate(offset: number): Position | undefined {
    if (offset < this.base) return undefined;
    const index = this.indexOf(offset);
    const strides = Math.floor(index / STRIDE);
    const latestIndex = this.latest.offset - this.base;
    const milestone =
      latestIndex > strides * STRIDE && latestIndex <= index
        ? this.advance(this.latest.milestone, latestIndex, index)
        : this.advance(this.milestone(strides), strides * STRIDE, index);
    this.latest = { offset: this.base + index, milestone };
    return { line: milestone.line, column: milestone.column };
  }

  /** Undefined if the text there has been let go. */
  excerpt(span: Span): Excerpt | undefined {
    if (span.start < this.base) return undefined;
    const start = this.indexOf(span.start);
    const floor = Math.max(start - REACH, this.byteOrderMarkLength());
    let lineStart = start;
    while (lineStart > floor && !this.endsLine(lineStart - 1)) lineStart--;
    const ceiling = Math.min(start + REACH, this.used);
    let lineEnd = start;
    while (lineEnd < ceiling && !this.endsLine(lineEnd)) lineEnd++;
    const end = Math.max(start, Math.min(span.end - this.base, lineEnd));
    return {
      before: this.slice(lineStart, start),
      marked: this.slice(start, end),
      after: this.slice(end, lineEnd),
    };
  }

  /** An offset inside a byte-order mark or a CRLF moves to the nearest place that can be seen. */
  private indexOf(offset: number): number {
    const index = Math.min(Math.max(offset - this.base, this.byteOrderMarkLength()), this.used);
    const splitsCrlf =
      index < this.used && this.units[index] === LF && this.units[index - 1] === CR;
    return splitsCrlf ? index - 1 : index;
  }

  private byteOrderMarkLength(): number {
    const { units } = this;
    if (this.base > 0) return 0;
    if (units[0] === 0xfeff) return 1;
    return units instanceof Uint8Array &&
      units[0] === 0xef &&
      units[1] === 0xbb &&
      units[2] === 0xbf
      ? 3
      : 0;
  }

  private endsLine(index: number): boolean {
    return this.units[index] === LF || this.units[index] === CR;
  }

  private slice(start: number, end: number): string {
    const units = this.units.subarray(start, end);
    if (units instanceof Uint16Array) return String.fromCharCode(...units);
    return (utf8 ??= new TextDecoder('utf-8', { ignoreBOM: true })).decode(units);
  }

  private milestone(strides: number): Milestone {
    const { milestones } = this;
    for (let last = milestones.length - 1; last < strides; last++) {
      milestones.push(this.advance(milestones[last]!, last * STRIDE, (last + 1) * STRIDE));
    }
    return milestones[strides]!;
  }

  private advance(from: Milestone, start: number, end: number): Milestone {
    const { units } = this;
    const isUtf8 = units instanceof Uint8Array;
    let { line, column, followsCr } = from;
    for (let index = start || this.byteOrderMarkLength(); index < end; index++) {
      const unit = units[index]!;
      if (unit === CR || unit === LF) {
        if (unit === CR || !followsCr) line++;
        column = 1;
      } else if (unit < 0x80 || !isUtf8) {
        column++;
      } else if (unit >= 0xc0) {
        // A lead byte. Four bytes of UTF-8 make a surrogate pair.
        column += unit >= 0xf0 ? 2 : 1;
      }
      followsCr = unit === CR;
    }
    return { line, column, followsCr };
  }
}
