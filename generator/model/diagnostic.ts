/** A stretch of `Sources.source`, in UTF-16 units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Further words under a diagnostic. One with a span shows that source line too. */
export interface Note {
  /** May run over several lines. */
  readonly message: string;
  readonly span?: Span;
}

/** A fault or a doubt about a grammar. Each stage gathers all of its own before stopping. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly span: Span;
  readonly notes?: readonly Note[];
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** A limit as messages print it. `toLocaleString` would load locale data. */
export function spellLimit(limit: number): string {
  return String(limit).replace(/\B(?=(\d{3})+$)/g, ',');
}
