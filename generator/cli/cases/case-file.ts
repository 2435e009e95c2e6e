// A file of cases: each is a line `=== name`, an input, a line `---`, and what the input gives.

import type { Span } from '../../../terminal/index.js';

export interface Case {
  readonly name: string;
  readonly heading: Span;
  /** The goal, if the heading ends in `--start RULE`. */
  readonly start: string | undefined;
  readonly input: string;
  /** Its lines, or nothing if the case has no `---` yet. */
  readonly expected: readonly string[] | undefined;
  /** From the end of the input to the end of the case's last line that is not blank. */
  readonly tail: Span;
  /** A line in the tail that no tree or error has, such as a comment or a mistyped heading. */
  readonly stray: Span | undefined;
}

interface Line extends Span {
  readonly text: string;
}

export class CaseFile {
  readonly cases: readonly Case[];
  /** What starts a heading. */
  readonly marker: string;
  private readonly text: string;
  /** The first heading sets how many signs a marker has, so that inputs can hold shorter ones. */
  private readonly width: number;

  constructor(text: string) {
    this.text = text;
    const lines = linesOf(text);
    const first = lines.find((line) => /^={3,} /.test(line.text));
    this.width = first?.text.indexOf(' ') ?? 3;
    this.marker = `${'='.repeat(this.width)} `;
    const starts = lines.flatMap((line, index) => (this.isHeading(line.text) ? index : []));
    this.cases = starts.map((start, n) => this.readCase(lines.slice(start, starts[n + 1])));
  }

  isHeading(line: string): boolean {
    return line.startsWith(this.marker);
  }

  /** The file's text with these expectations, and all else as it was. */
  rewrite(expectations: ReadonlyMap<Case, readonly string[]>): string {
    const lineEnd = (/\r?\n/.exec(this.text) ?? /\r/.exec(this.text))?.[0] ?? '\n';
    let text = '';
    let copied = 0;
    for (const [{ tail }, lines] of expectations) {
      text += [this.text.slice(copied, tail.start), '-'.repeat(this.width), ...lines].join(lineEnd);
      copied = tail.end;
    }
    return text + (this.text.slice(copied) || lineEnd);
  }

  private readCase(all: readonly Line[]): Case {
    const lines = all.slice(0, all.findLastIndex(({ text }) => text.trim() !== '') + 1);
    const texts = lines.map(({ text }) => text);
    const divider = texts.findIndex((text) => text.trimEnd() === '-'.repeat(this.width));
    const inputEnd = divider < 0 ? lines.length : divider;
    const title = texts[0]!.slice(this.width).trim();
    return {
      name: title,
      start: /(?:^|\s)--start[\s=]+(\S+)$/.exec(title)?.[1],
      heading: lines[0]!,
      input: texts.slice(1, inputEnd).join('\n'),
      expected: divider < 0 ? undefined : texts.slice(divider + 1).map((text) => text.trimEnd()),
      tail: { start: lines[inputEnd - 1]!.end, end: lines.at(-1)!.end },
      // Below its first line, all of a tree is indented.
      stray: lines.slice(inputEnd + 2).find(({ text }) => /^\S/.test(text)),
    };
  }
}

/** A lone CR may be part of an input, unless the file has no other line ends. */
function linesOf(text: string): Line[] {
  let next = 0;
  return text.split(text.includes('\n') ? '\n' : '\r').map((raw) => {
    const start = next;
    next += raw.length + 1;
    const text = raw.endsWith('\r') ? raw.slice(0, -1) : raw;
    return { text, start, end: start + text.length };
  });
}
