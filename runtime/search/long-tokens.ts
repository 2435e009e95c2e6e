// A long first token is scanned from each of its characters in turn. Once such a scan falls in step
// with the one before, it is known where it ends.

import { isNoted, note, type Notes } from '../scanning/memo.js';
import type { Lexeme, Reader, Scan } from '../scanning/reader.js';

const SHORT_TOKEN = 16;

export class FirstTokens {
  private readonly outcomes: Notes<Scan> = new Map();
  private trail: [at: number, state: number][] = [];
  private scan: Scan | undefined = undefined;
  private first: Lexeme | undefined = undefined;

  /** Says where the next attempt reads from. The last one must be over. */
  begin(reader: Reader, first: Lexeme): void {
    if (this.trail.length > 0) note(reader, this.outcomes, this.trail, this.scan!);
    this.trail = [];
    this.first = first;
  }

  /** Returns whether the scan has to read on by itself. */
  goesOn(scan: Scan): boolean {
    const { at, state } = scan;
    if (scan.from !== this.first || !isNoted(at) || at - scan.start < SHORT_TOKEN) return true;
    const known = this.outcomes.get(at)?.get(state);
    if (known !== undefined && known.end > at)
      Object.assign(scan, { token: known.token, end: known.end });
    if (known === undefined) this.trail.push([at, state]);
    this.scan = scan;
    return known === undefined;
  }
}
