// What an import has to say about its source files.

import type { Span } from '../model/diagnostic.js';

export interface SourceFile {
  readonly name: string;
  /** With LF line ends. */
  readonly text: string;
}

export interface Place extends Span {
  readonly file: SourceFile;
}

export interface Finding {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly place: Place;
}

/** Something that the output shows, with the comments that go with it. */
export interface Commented {
  readonly place: Place;
  /** Those above it, with their delimiters. */
  readonly comments: string[];
  /** The one after it on its line. */
  remark?: string | undefined;
}

/** Marks the comment that a warning leaves in the output. */
export const MARK = 'TODO(import)';

/** A fault after which nothing can be written. */
export class ImportError extends Error {
  readonly place: Place;

  constructor(place: Place, message: string) {
    super(message);
    this.place = place;
  }
}

export class Log {
  readonly findings: Finding[] = [];

  /** Also leaves a comment above `item`, once however often it is said. */
  warn(item: Commented, text: string, place = item.place): void {
    // A token such as '\n' has that very character in its name.
    const message = text.replace(/[\n\r\t]/g, (blank) => JSON.stringify(blank).slice(1, -1));
    const comment = `// ${MARK}: ${describePlace(place)}: ${message.replace(/\s+/g, ' ')}`;
    if (item.comments.includes(comment)) return;
    item.comments.push(comment);
    this.findings.push({ severity: 'warning', message, place });
  }
}

export function hasWarning({ comments }: Commented): boolean {
  return comments.some((comment) => comment.startsWith(`// ${MARK}`));
}

export function placeIn(file: SourceFile, { start, end }: Span): Place {
  return { file, start, end };
}

export function textAt({ file, start, end }: Place): string {
  return file.text.slice(start, end);
}

/** As `calc.y:12`, with no folder, so that the output is the same wherever it is made. */
export function describePlace({ file, start }: Place): string {
  let line = 1;
  for (let at = file.text.indexOf('\n'); at >= 0 && at < start; line++) {
    at = file.text.indexOf('\n', at + 1);
  }
  return `${file.name.replace(/^.*[\\/]/, '')}:${line}`;
}
