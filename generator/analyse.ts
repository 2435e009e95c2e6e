// The whole pipeline, from a grammar's text to its automata. Each stage runs if what it needs is
// there, so that one run reports every fault.

import { checkConflicts } from './conflicts/index.js';
import { buildGrammar } from './lower/index.js';
import { buildAutomaton } from './lr/index.js';
import type { Analysis } from './model/analysis.js';
import { hasErrors, type Diagnostic } from './model/diagnostic.js';
import { buildScanner } from './scanner/index.js';

interface AnalyseOptions {
  /** Unexpected conflicts are still errors, but don't withhold the analysis. */
  readonly allowConflicts?: boolean;
}

export function analyse(
  source: string,
  { allowConflicts = false }: AnalyseOptions = {},
): { analysis: Analysis | undefined; diagnostics: Diagnostic[] } {
  const { grammar, lexicon, glrSpan, ...front } = buildGrammar(source);
  const scanner = lexicon && buildScanner(lexicon);
  const parser = grammar && buildAutomaton(grammar);
  const dfa = scanner?.dfa;
  const automaton = parser?.automaton;
  const conflicts = grammar && automaton ? checkConflicts(grammar, automaton, source, glrSpan) : [];

  const faults = [front, scanner, parser].flatMap((stage) => stage?.diagnostics ?? []);
  const diagnostics = [...faults, ...conflicts].sort((a, b) => a.span.start - b.span.start);
  const isSound = grammar && dfa && automaton && !hasErrors(allowConflicts ? faults : diagnostics);
  return { analysis: isSound ? { source, grammar, dfa, automaton } : undefined, diagnostics };
}
