// From a grammar to its LR automaton.

import type { Automaton } from '../model/automaton.js';
import type { Diagnostic } from '../model/diagnostic.js';
import type { Grammar } from '../model/grammar.js';
import { flatten } from './bnf.js';
import { splitForIelr } from './ielr/index.js';
import { Budget, LimitError } from './limits.js';
import { findLookaheads } from './lookaheads.js';
import { buildLr0 } from './lr0.js';
import { resolve } from './resolve.js';

export { formatItem } from './format-item.js';

/** Gives no automaton only past a limit. Conflicts are listed in it, not reported. */
export function buildAutomaton(grammar: Grammar): {
  automaton: Automaton | undefined;
  diagnostics: Diagnostic[];
} {
  const bnf = flatten(grammar);
  const budget = new Budget(grammar, bnf);
  try {
    const cores = buildLr0(bnf, budget);
    const states = grammar.method === 'ielr' ? splitForIelr(grammar, bnf, cores, budget) : cores;
    const lookaheads = findLookaheads(bnf, states, budget);
    return { automaton: resolve(grammar, bnf, states, lookaheads, budget), diagnostics: [] };
  } catch (error) {
    if (error instanceof LimitError)
      return { automaton: undefined, diagnostics: [error.diagnostic] };
    throw error;
  }
}
