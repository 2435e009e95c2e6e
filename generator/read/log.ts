// Where reading, checking and lowering gather their diagnostics.

import type { Diagnostic, Note, Span } from '../model/diagnostic.js';

export class Log {
  readonly diagnostics: Diagnostic[] = [];
  /** Part of the grammar was not understood, so later passes would report faults that aren't there. */
  garbled = false;
  readonly #seen = new Set<string>();

  error(span: Span, message: string, ...notes: Note[]): void {
    this.#add({ severity: 'error', message, span }, notes);
  }

  warn(span: Span, message: string, ...notes: Note[]): void {
    this.#add({ severity: 'warning', message, span }, notes);
  }

  /** An error that garbles the grammar. */
  fatal(span: Span, message: string, ...notes: Note[]): void {
    this.error(span, message, ...notes);
    this.garbled = true;
  }

  // Every instance of a rule with parameters repeats the faults in its text.
  #add(diagnostic: Diagnostic, notes: Note[]): void {
    const key = `${diagnostic.span.start} ${diagnostic.message}`;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    this.diagnostics.push(notes.length > 0 ? { ...diagnostic, notes } : diagnostic);
  }
}
