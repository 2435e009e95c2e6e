// Gathers syntax errors, and keeps quiet about the other errors that their repairs may have caused.

import type { ParseError } from '../../generated/dil.js';
import type { SourceText, Span } from '../../terminal/index.js';
import type { Finding } from './findings.js';
import { explain, habitAt, type Setting, type Surroundings } from './explain-syntax.js';

/** What a module's syntax errors may have garbled. */
class Damage {
  /** Sorted by start. */
  readonly statements: Span[] = [];
  readonly names = new Set<string>();
  readonly definitions = new Set<number>();
  hidesTheRest = false;
}

interface Definition extends Span {
  readonly keyword: 'func' | 'struct';
}

export class SyntaxErrors {
  private readonly errors: ParseError[] = [];
  private readonly definitionStarts: number[] = [];
  /** Those whose keyword is in the source, and was not made up by recovery. */
  private readonly written: Definition[] = [];
  /** How many errors came before the end of the latest definition. */
  private settled = 0;

  get any(): boolean {
    return this.errors.length > 0;
  }

  add(error: ParseError): void {
    this.errors.push(error);
  }

  /** Tells whether the definition that has just ended is free of errors up to `headEnd`. */
  noteDefinition(
    keyword: Definition['keyword'],
    { start, end, name }: Span & { readonly name: Span },
    headEnd: number,
  ): boolean {
    const own = this.errors.slice(this.settled).filter(({ offset }) => offset >= start);
    this.settled = this.errors.length;
    this.definitionStarts.push(start);
    if (name.start - start < keyword.length) return false;
    this.written.push({ keyword, start, end });
    return own.every(({ offset }) => offset > headEnd && headEnd < end);
  }

  /** The syntax errors and those of `others` that stand by themselves, in the source's order. */
  mergeWith(others: readonly Finding[], source: SourceText): Finding[] {
    const damage = new Damage();
    const findings: Finding[] = [];
    let statementEnd = 0;
    /** Up to here a habit has thrown the parser off, so only other habits are worth a message. */
    let spreadEnd = -1;
    for (const error of this.errors) {
      const { offset } = error;
      const around = surroundings(offset, source);
      const isGarbled = offset <= spreadEnd;
      const habit = habitAt(around, isGarbled ? 'func' : this.settingOf(error));
      const isRepeat = offset < statementEnd || (isGarbled && habit === undefined);
      if (!isRepeat) findings.push(explain(error, habit));

      damage.hidesTheRest ||= around.after.startsWith('/*');
      damage.definitions.add(this.definitionAt(offset - 1));
      for (const word of (around.before + around.after).split(/\W+/)) damage.names.add(word);
      // The usual slip, and one that leaves the statements on either side as they were meant.
      const lacksSemicolon = error.reason.startsWith("missing ';' before");
      if (lacksSemicolon && habit === undefined && around.before.trim() === '') continue;
      const start = offset - Buffer.byteLength(around.before);
      statementEnd = offset + Buffer.byteLength(around.after);
      if (habit?.spreads) spreadEnd = this.written[this.writtenUpTo(offset)]?.start ?? Infinity;
      damage.statements.push({ start, end: Math.max(statementEnd, spreadEnd) });
    }
    return findings
      .concat(others.filter((finding) => !this.mayFollowFrom(damage, finding)))
      .sort((a, b) => a.span.start - b.span.start);
  }

  private mayFollowFrom(damage: Damage, { span, missing, dependsOnBraces }: Finding): boolean {
    if (missing && (damage.hidesTheRest || damage.names.has(missing.text))) return true;
    if (dependsOnBraces && damage.definitions.has(this.definitionAt(span.start))) return true;
    const earlier = countWhile(damage.statements, ({ start }) => start < span.end);
    return earlier > 0 && damage.statements[earlier - 1]!.end > span.start;
  }

  private settingOf({ offset, expected }: ParseError): Setting {
    if (expected.includes('func')) return 'module';
    const latest = this.written[this.writtenUpTo(offset) - 1];
    return latest !== undefined && offset < latest.end ? latest.keyword : 'func';
  }

  private writtenUpTo(offset: number): number {
    return countWhile(this.written, ({ start }) => start <= offset);
  }

  private definitionAt(offset: number): number {
    return countWhile(this.definitionStarts, (start) => start <= offset);
  }
}

/** The statement around an offset, as far as it lies on that line. */
function surroundings(offset: number, source: SourceText): Surroundings {
  const { before, after } = source.excerpt({ start: offset, end: offset })!;
  const start = Math.max(...[';', '{', '}'].map((mark) => before.lastIndexOf(mark))) + 1;
  // A `for` holds semicolons of its own.
  const stop = /\bfor\s*\(/.test(before) ? null : /[;{}]/.exec(after);
  return { before: before.slice(start), after: stop ? after.slice(0, stop.index + 1) : after };
}

/** The length of the leading part of a sorted list for which `holds` is true. */
function countWhile<Item>(items: readonly Item[], holds: (item: Item) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (holds(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}
