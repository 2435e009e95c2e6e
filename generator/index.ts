// The public API of the `dilgen` package.

import { SourceText } from '../terminal/index.js';
import { analyse } from './analyse.js';
import { normaliseText } from './normalise-text.js';
import type { Diagnostic, Span } from './model/diagnostic.js';
import { TARGET_NAMES } from './targets.js';

export interface GenerateOptions {
  /** The grammar's file name, for the module's header and for messages. Default: `grammar.pbnf`. */
  readonly fileName?: string | undefined;
  /** A specifier to import the runtime from. Without one, the module is self-contained. */
  readonly runtime?: string | undefined;
  /** TypeScript (the default), or JavaScript as an ES module or as CommonJS. */
  readonly target?: 'ts' | 'js' | 'cjs' | undefined;
  /** Where you will save the module, so that the prettier settings for that path apply. */
  readonly outputPath?: string | undefined;
}

export interface GenerateResult {
  /** The module. */
  readonly code: string;
  /** The module's types, if it is JavaScript. */
  readonly declarations?: string;
  readonly warnings: readonly GrammarDiagnostic[];
}

/** Lines and columns start at 1, and columns count UTF-16 units. The end is exclusive. */
export interface GrammarLocation {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface GrammarDiagnostic {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly location: GrammarLocation;
  readonly notes: readonly { readonly message: string; readonly location?: GrammarLocation }[];
}

/** A grammar has faults. The message lists them, one a line. */
export class GrammarError extends Error {
  override readonly name = 'GrammarError';
  /** Every error and warning. */
  readonly diagnostics: readonly GrammarDiagnostic[];

  constructor(message: string, diagnostics: readonly GrammarDiagnostic[]) {
    super(message);
    this.diagnostics = diagnostics;
  }
}

/** Turns the text of a PBNF grammar into a parser module. Rejects with `GrammarError`. */
export async function generate(
  grammar: string,
  { fileName = 'grammar.pbnf', runtime, target = 'ts', outputPath }: GenerateOptions = {},
): Promise<GenerateResult> {
  if (typeof grammar !== 'string') {
    throw new TypeError("generate() takes a grammar's text as a string");
  }
  if (!TARGET_NAMES.includes(target)) {
    throw new TypeError(`generate()'s target must be one of ${TARGET_NAMES.join(', ')}`);
  }
  const text = normaliseText(grammar);
  const { analysis, diagnostics } = analyse(text);
  const source = new SourceText(text);
  const located = diagnostics.map((diagnostic) => locateDiagnostic(diagnostic, source));
  if (!analysis) {
    const lines = located
      .filter(({ severity }) => severity === 'error')
      .map(
        ({ location, message }) => `${fileName}:${location.line}:${location.column}: ${message}`,
      );
    throw new GrammarError(lines.join('\n'), located);
  }
  const { writeModule } = await import('./write-module.js');
  const module = await writeModule(analysis, {
    grammarPath: fileName,
    outputPath,
    runtime,
    target,
    onWarning: (message) => process.emitWarning(message),
  });
  return { ...module, warnings: located };
}

function locateDiagnostic(diagnostic: Diagnostic, source: SourceText): GrammarDiagnostic {
  const locate = (span: Span): GrammarLocation => {
    const end = source.locate(span.end)!;
    return { ...source.locate(span.start)!, endLine: end.line, endColumn: end.column };
  };
  return {
    severity: diagnostic.severity,
    message: diagnostic.message,
    location: locate(diagnostic.span),
    notes: (diagnostic.notes ?? []).map(({ message, span }) =>
      span ? { message, location: locate(span) } : { message },
    ),
  };
}
