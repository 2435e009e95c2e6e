// Gathers syntax errors, and keeps quiet about the other errors that their repairs may have caused.

import type { ParseError } from '../../generated/dil.js';
import type { SourceText, Span } from '../../runtime/terminal/index.js';
import type { Finding } from './findings.js';
import type { LineTable } from './lines.js';

const ADVICE: Readonly<Record<string, string>> = {
  '&': "DIL has '&&', but no bitwise operators",
  '|': "DIL has '||', but no bitwise operators",
  '"': 'DIL has no strings: write each byte with putchar',
  "'": "DIL has no character literals: use the character's code",
};

export class SyntaxErrors {
  private readonly errors: Finding[] = [];
  private readonly definitionStarts: number[] = [];
  /** How many errors came before the end of the latest definition. */
  private settled = 0;

  get any(): boolean {
    return this.errors.length > 0;
  }

  add({ reason, offset, endOffset, found }: ParseError): void {
    const advice = found !== null && Object.hasOwn(ADVICE, found) ? ADVICE[found] : undefined;
    const notes = advice === undefined ? [] : [{ message: advice }];
    const span = { start: offset, end: endOffset };
    this.errors.push({ severity: 'error', message: reason, span, notes });
  }

  /** Tells whether the definition that has just ended is free of errors up to `headEnd`. */
  noteDefinition({ start, end }: Span, headEnd: number): boolean {
    const own = this.errors.slice(this.settled).filter(({ span }) => span.start >= start);
    this.settled = this.errors.length;
    this.definitionStarts.push(start);
    return own.every(({ span }) => span.start > headEnd && headEnd < end);
  }

  /** The syntax errors and those of `others` that stand by themselves, in the source's order. */
  mergeWith(others: readonly Finding[], source: SourceText, lines: LineTable): Finding[] {
    const damagedLines = new Set<number>();
    const doubtfulNames = new Set<string>();
    const damagedDefinitions = new Set<number>();
    for (const { span } of this.errors) {
      damagedDefinitions.add(this.definitionAt(span.start - 1));
      damagedLines.add(lines.lineAt(span.start));
      const { before, marked, after } = source.excerpt(span)!;
      for (const word of (before + marked + after).split(/\W+/)) doubtfulNames.add(word);
    }

    const stands = ({ span, missing, dependsOnBraces }: Finding): boolean => {
      if (missing && doubtfulNames.has(missing.text)) return false;
      if (dependsOnBraces && damagedDefinitions.has(this.definitionAt(span.start))) return false;
      return (
        !damagedLines.has(lines.lineAt(span.start)) && !damagedLines.has(lines.lineAt(span.end))
      );
    };
    return [...this.errors, ...others.filter(stands)].sort((a, b) => a.span.start - b.span.start);
  }

  /** How many definitions start at or before an offset. */
  private definitionAt(offset: number): number {
    let low = 0;
    for (let high = this.definitionStarts.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.definitionStarts[middle]! <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
