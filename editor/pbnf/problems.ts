// A grammar's diagnostics, as an editor shows them on one of its files.

import type { Diagnostic, Note, Span } from '../../generator/model/diagnostic.js';
import { fileAt, type GrammarFile, type Sources } from '../../generator/model/files.js';
import { SourceText } from '../../terminal/index.js';

export interface Place extends Span {
  readonly file: string;
}

/** Spans count from the start of their own file. */
export interface Problem {
  readonly severity: Diagnostic['severity'];
  readonly message: string;
  readonly place: Place;
  /** Where it really lies, if it is shown on an `%import`. */
  readonly origin?: Place;
  readonly notes: readonly { readonly message: string; readonly place: Place | undefined }[];
}

export function placeProblems({ files }: Sources, diagnostics: readonly Diagnostic[]): Problem[] {
  const place = ({ start, end }: Span): Place => {
    const file: GrammarFile = fileAt(files, start);
    return { file: file.name, start: start - file.start, end: end - file.start };
  };
  return diagnostics.map(({ severity, message, span, notes = [] }) => ({
    severity,
    message,
    place: place(span),
    notes: notes.map(({ message, span }: Note) => ({ message, place: span && place(span) })),
  }));
}

/** A problem of an imported file, moved to the `%import` that leads there. */
export function blameImport(problem: Problem, at: Place, name: string, text: string): Problem {
  const { line, column } = new SourceText(text).locate(problem.place.start)!;
  return {
    ...problem,
    message: `${name}:${line}:${column}: ${problem.message}`,
    place: at,
    origin: problem.place,
  };
}
