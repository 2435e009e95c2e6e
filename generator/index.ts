// The public API of the `dilgen` package.

import { analyseFiles } from './analyse-files.js';
import { loadParser } from './emit/load.js';
import type { LoadedParser } from './loaded-parser.js';
import { Locator } from './locate.js';
import type { Analysis } from './model/analysis.js';
import type { Diagnostic, Span } from './model/diagnostic.js';
import { TARGET_NAMES } from './targets.js';

export type { AnyNode, AnyOptions } from './loaded-parser.js';

export interface GrammarOptions {
  /** The grammar's path or URL, for messages and for its imports. Default: `grammar.pbnf`. */
  readonly fileName?: string | undefined;
  /** Gives the text of a file that `%import` names, by its path joined to the importer's. */
  readonly readFile?: ((path: string) => string | PromiseLike<string>) | undefined;
}

export interface GenerateOptions extends GrammarOptions {
  /** A specifier to import the runtime from. Without one, the module is self-contained. */
  readonly runtime?: string | undefined;
  /** TypeScript (the default), or JavaScript as an ES module or as CommonJS. */
  readonly target?: 'ts' | 'js' | 'cjs' | undefined;
  /** Leaves out streams and recovery. */
  readonly lean?: boolean | undefined;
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

/** What a generated module exports, with types that fit any grammar. */
export interface CompiledParser extends LoadedParser {
  readonly warnings: readonly GrammarDiagnostic[];
}

/** Lines and columns start at 1, and columns count UTF-16 units. The end is exclusive. */
export interface GrammarLocation {
  /** `fileName`, or the path of an import. */
  readonly file: string;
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

/** Turns the text of a PBNF grammar into a parser in memory. Rejects with `GrammarError`. */
export async function compile(
  grammar: string,
  options: GrammarOptions = {},
): Promise<CompiledParser> {
  const { analysis, warnings } = await analyseOrReject('compile', grammar, options);
  return { ...loadParser(analysis), warnings };
}

/** Turns the text of a PBNF grammar into a parser module. Rejects with `GrammarError`. */
export async function generate(
  grammar: string,
  options: GenerateOptions = {},
): Promise<GenerateResult> {
  const { runtime, target = 'ts', lean = false, outputPath } = options;
  if (!TARGET_NAMES.includes(target)) {
    throw new TypeError(`generate()'s target must be one of ${TARGET_NAMES.join(', ')}`);
  }
  const { analysis, warnings } = await analyseOrReject('generate', grammar, options);
  // The field `browser` in package.json keeps this module out of bundles.
  const { writeModule } = await import('./write-module.js');
  if (!writeModule) throw new Error('generate() needs Node; in a browser, use compile()');
  const module = await writeModule(analysis, {
    grammarPath: analysis.files[0]!.name,
    outputPath,
    runtime,
    target,
    lean,
    onWarning: (message) => process.emitWarning(message),
  });
  return { ...module, warnings };
}

async function analyseOrReject(
  caller: string,
  grammar: string,
  { fileName = 'grammar.pbnf', readFile }: GrammarOptions,
): Promise<{ analysis: Analysis; warnings: GrammarDiagnostic[] }> {
  if (typeof grammar !== 'string') {
    throw new TypeError(`${caller}() takes a grammar's text as a string`);
  }
  if (/^[^\n;]+\.pbnf$/.test(grammar)) {
    throw new TypeError(`${caller}() takes a grammar's text, not its path: read ${grammar} first`);
  }
  if (readFile !== undefined && typeof readFile !== 'function') {
    throw new TypeError(`${caller}()'s readFile must be a function`);
  }
  const { analysis, diagnostics, ...sources } = await analyseFiles(grammar, fileName, readFile);
  const locator = new Locator(sources);
  const located = diagnostics.map((diagnostic) => locateDiagnostic(diagnostic, locator));
  if (analysis) return { analysis, warnings: located };
  const lines = located
    .filter(({ severity }) => severity === 'error')
    .map(
      ({ location: { file, line, column }, message }) => `${file}:${line}:${column}: ${message}`,
    );
  throw new GrammarError(lines.join('\n'), located);
}

function locateDiagnostic(diagnostic: Diagnostic, locator: Locator): GrammarDiagnostic {
  const locate = (whole: Span): GrammarLocation => {
    const { subject, span } = locator.place(whole);
    const { line, column } = subject.source.locate(span.start)!;
    const end = subject.source.locate(span.end)!;
    return { file: subject.name, line, column, endLine: end.line, endColumn: end.column };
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
