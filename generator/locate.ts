// Takes spans from the whole text back to the files that they lie in.

import { SourceText, type Message, type Subject } from '../terminal/index.js';
import type { Diagnostic, Span } from './model/diagnostic.js';
import { fileAt, type GrammarFile, type Sources } from './model/files.js';

export class Locator {
  readonly #files: readonly GrammarFile[];
  readonly #subjects: Map<GrammarFile, Required<Subject>>;

  /** `name` stands for the grammar's own file. */
  constructor({ source, files }: Sources, name = files[0]!.name) {
    this.#files = files;
    this.#subjects = new Map(
      files.map((file, i) => {
        const text = new SourceText(source.slice(file.start, file.end));
        return [file, { name: i === 0 ? name : file.name, source: text }];
      }),
    );
  }

  /** The file, and the span within it. */
  place({ start, end }: Span): { subject: Required<Subject>; span: Span } {
    const file = fileAt(this.#files, start);
    const span = { start: start - file.start, end: end - file.start };
    return { subject: this.#subjects.get(file)!, span };
  }

  /** As `renderMessage` takes it. */
  message({ notes = [], ...diagnostic }: Diagnostic): [Message, Subject] {
    const { subject, span } = this.place(diagnostic.span);
    const placed = notes.map((note) => (note.span ? { ...note, ...this.place(note.span) } : note));
    return [{ ...diagnostic, span, notes: placed }, subject];
  }
}
