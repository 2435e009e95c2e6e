// A place in a pattern's text, and the means to report a fault there.

import type { Diagnostic, Span } from '../model/diagnostic.js';
import type { PatternMatch } from '../model/grammar.js';
import { usesPosixClasses } from './posix-classes.js';

/** What reading all of a grammar's patterns adds up to. */
export interface Tally {
  readonly diagnostics: Diagnostic[];
  propertyEscapes: number;
  /** Whether some pattern was not read to its end. */
  cutShort: boolean;
}

export class Cursor {
  readonly tally: Tally;
  readonly hasPosixClasses: boolean;
  index = 0;
  /** Whether the pattern has a fault, so that its tree means nothing. */
  faulty = false;
  private abandoned = false;
  private readonly pattern: PatternMatch;

  constructor(pattern: PatternMatch, tally: Tally) {
    this.pattern = pattern;
    this.tally = tally;
    this.hasPosixClasses = usesPosixClasses(pattern.source);
  }

  /** A UTF-16 unit, or `undefined` past the end. */
  peek(ahead = 0): string | undefined {
    return this.pattern.source[this.index + ahead];
  }

  take(text: string): boolean {
    const found = this.pattern.source.startsWith(text, this.index);
    if (found) this.index += text.length;
    return found;
  }

  takeMatch(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.index;
    const match = sticky.exec(this.pattern.source);
    if (match) this.index = sticky.lastIndex;
    return match;
  }

  takeCodePoint(): number {
    const codePoint = this.pattern.source.codePointAt(this.index)!;
    this.index += codePoint > 0xffff ? 2 : 1;
    return codePoint;
  }

  textFrom(start: number): string {
    return this.pattern.source.slice(start, this.index);
  }

  spanFrom(start: number, end = this.index): Span {
    const offset = this.pattern.span.start;
    return { start: offset + start, end: offset + end };
  }

  report(message: string, start: number, end = this.index): void {
    this.faulty = true;
    if (this.abandoned) return;
    this.tally.diagnostics.push({ severity: 'error', message, span: this.spanFrom(start, end) });
  }

  /** Skips the rest of the pattern, and says no more about it. */
  abandon(): void {
    this.faulty = true;
    this.abandoned = true;
    this.tally.cutShort = true;
    this.index = this.pattern.source.length;
  }
}
