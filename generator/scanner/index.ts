// The scanner stage: from the tokens' literals and patterns to one minimal DFA.

import type { Capture, Closer, Dfa } from '../model/dfa.js';
import { type Diagnostic, hasErrors } from '../model/diagnostic.js';
import type { Grammar } from '../model/grammar.js';
import { findDeadBranches } from './dead-branches.js';
import { determinize } from './determinize.js';
import { explainOverflow } from './explain-overflow.js';
import { checkLazyRepeats } from './lazy/index.js';
import { Overflow } from './limits.js';
import { findSwallowedIndentation } from './line-ends.js';
import { mergeClasses } from './merge-classes.js';
import { type Automata, minimize } from './minimize.js';
import { buildNfa } from './nfa.js';
import { readTokens, type SplitAutomata } from './read-tokens.js';
import { settleTies } from './settle-ties.js';
import { Walker } from './walker.js';

/** There is a DFA unless there is an error. Diagnostics come in source order. */
export function buildScanner(grammar: Pick<Grammar, 'tokens' | 'modes' | 'fragments' | 'layout'>): {
  dfa: Dfa | undefined;
  diagnostics: Diagnostic[];
} {
  const diagnostics: Diagnostic[] = [];
  const { branches, splits, automatonCount } = readTokens(grammar, diagnostics);
  const nfa = buildNfa(branches);
  let dfa: Dfa | undefined;
  try {
    // Even after an error, the tokens that are left may deserve warnings.
    const walker = new Walker(nfa);
    const subsets = determinize(walker, automatonCount);
    for (const fault of findDeadBranches(subsets, walker, grammar.tokens)) diagnostics.push(fault);
    const settled = settleTies(subsets, walker, grammar.tokens, diagnostics);
    for (const doubt of checkLazyRepeats(branches, grammar.tokens)) diagnostics.push(doubt);
    if (!hasErrors(diagnostics)) {
      dfa = nameStarts(mergeClasses(minimize(settled)), grammar.modes.length, splits);
      if (grammar.layout)
        diagnostics.push(...findSwallowedIndentation(dfa, grammar.layout, grammar.tokens));
    }
  } catch (error) {
    if (!(error instanceof Overflow)) throw error;
    diagnostics.push(explainOverflow(error, nfa, grammar.tokens));
  }
  diagnostics.sort((a, b) => a.span.start - b.span.start);
  return { dfa, diagnostics };
}

/** Tells the modes' starts from those of the parts of captures and closers. */
function nameStarts(automata: Automata, modeCount: number, splits: readonly SplitAutomata[]): Dfa {
  const { starts } = automata;
  const captures: Capture[] = [];
  const closers: Closer[] = [];
  for (const { token, before, group, after } of splits) {
    const ends = { token, before: starts[before]!, after: starts[after]! };
    if (group === undefined) closers.push(ends);
    else captures.push({ ...ends, group: starts[group]! });
  }
  return { ...automata, starts: starts.slice(0, modeCount), captures, closers };
}
