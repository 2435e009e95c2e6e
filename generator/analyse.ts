// The whole pipeline, from a grammar's text to its automata. Each stage runs if what it needs is
// there, so that one run reports every fault.

import { spareImportedFragments } from './check/unused.js';
import { checkConflicts } from './conflicts/index.js';
import { buildGrammar } from './lower/index.js';
import { buildAutomaton } from './lr/index.js';
import type { Analysis } from './model/analysis.js';
import { hasErrors, type Diagnostic } from './model/diagnostic.js';
import type { Sources } from './model/files.js';
import type { ReadOptions } from './read/index.js';
import { buildScanner } from './scanner/index.js';

interface AnalyseOptions extends ReadOptions {
  /** Unexpected conflicts are still errors, but don't withhold the analysis. */
  readonly allowConflicts?: boolean;
}

export function analyse(
  text: string,
  { allowConflicts = false, ...reading }: AnalyseOptions = {},
): Sources & { analysis: Analysis | undefined; diagnostics: Diagnostic[] } {
  const { grammar, lexicon, syntax, source, files, ...front } = buildGrammar(text, reading);
  const scanner = lexicon && buildScanner(lexicon);
  const parser = grammar && buildAutomaton(grammar);
  const dfa = scanner?.dfa;
  const automaton = parser?.automaton;
  // `%expect` counts the conflicts of the grammar's own goals.
  const isExcused = reading.goal !== undefined && grammar?.expect !== undefined;
  const conflicts =
    grammar && automaton && !isExcused
      ? checkConflicts(grammar, automaton, source, syntax?.glr)
      : [];

  const inPatterns = scanner && syntax && spareImportedFragments(scanner.diagnostics, syntax);
  const faults = [front.diagnostics, inPatterns ?? [], parser?.diagnostics ?? []].flat();
  const diagnostics = [...faults, ...conflicts].sort((a, b) => a.span.start - b.span.start);
  const isSound =
    syntax && grammar && dfa && automaton && !hasErrors(allowConflicts ? faults : diagnostics);
  const analysis = isSound ? { source, files, syntax, grammar, dfa, automaton } : undefined;
  return { analysis, diagnostics, source, files };
}
