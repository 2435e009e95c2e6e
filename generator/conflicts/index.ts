// Holds the automaton's conflicts against `%expect`, and explains them.

import { formatItem } from '../lr/index.js';
import type { Automaton } from '../model/automaton.js';
import type { Diagnostic } from '../model/diagnostic.js';
import type { Grammar } from '../model/grammar.js';

/** Nothing if the counts of conflicts are those of `%expect`; otherwise errors. */
export function checkConflicts(
  grammar: Grammar,
  automaton: Automaton,
  source: string,
): Diagnostic[] {
  const { expect } = grammar;
  const { shiftReduce, reduceReduce } = automaton;
  if (shiftReduce === (expect?.shiftReduce ?? 0) && reduceReduce === (expect?.reduceReduce ?? 0)) {
    return [];
  }
  const errors = explainConflicts(grammar, automaton, source);
  if (!expect) return errors;
  const message = `the grammar has ${shiftReduce} shift/reduce and ${reduceReduce} reduce/reduce conflicts`;
  return [{ severity: 'error', message, span: expect.span }, ...errors];
}

/** Explains the conflicts whatever `%expect` says. */
export function explainConflicts(
  grammar: Grammar,
  automaton: Automaton,
  source: string,
): Diagnostic[] {
  return automaton.conflicts.map(({ state, token, shift, productions }) => {
    const { span } = grammar.productions[productions[0]!]!;
    const kind = shift ? 'shift/reduce' : 'reduce/reduce';
    return {
      severity: 'error',
      message: `${kind} conflict on ${grammar.tokens[token]!.display} after ${source.slice(span.start, span.end)}`,
      span,
      notes: automaton.states[state]!.kernel.map((item) => ({
        message: formatItem(grammar, item),
      })),
    };
  });
}
