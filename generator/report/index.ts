// `dilgen report`: a grammar's automata, for people or for tools.

import type { Analysis } from '../model/analysis.js';
import type { Diagnostic } from '../model/diagnostic.js';
import { writeDot } from './dot.js';
import { writeHtml } from './html.js';
import { writeJson } from './json.js';
import { writeText } from './text.js';

export interface ReportOptions {
  readonly format: 'text' | 'json' | 'dot' | 'html';
  /** The report's title, and the file name in its diagnostics. */
  readonly name: string;
  /** Which one `dot` draws. */
  readonly automaton: 'parser' | 'scanner';
  /** Shown by `text` and `html`: the explanations of conflicts, say. */
  readonly diagnostics: readonly Diagnostic[];
}

export function writeReport(analysis: Analysis, options: ReportOptions): string {
  const { format, name, automaton, diagnostics } = options;
  switch (format) {
    case 'text':
      return writeText(analysis, name, diagnostics);
    case 'json':
      return writeJson(analysis, name);
    case 'dot':
      return writeDot(analysis, name, automaton);
    case 'html':
      return writeHtml(analysis, name, diagnostics);
  }
}
