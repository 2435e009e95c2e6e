// Holds the automaton's conflicts against `%expect`, and explains them by example.

import { flatten } from '../lr/bnf.js';
import type { Automaton } from '../model/automaton.js';
import type { Diagnostic, Span } from '../model/diagnostic.js';
import type { Grammar } from '../model/grammar.js';
import { findCauses, type Cause } from './causes.js';
import { describeCause } from './describe.js';
import { Quoter } from './quote.js';
import { findExample } from './search/index.js';
import { Table } from './search/table.js';

/** Further causes are only counted. */
const MAX_EXPLAINED_CAUSES = 50;
const MAX_STEPS_PER_SEARCH = 80_000;
/** With many causes each search gets its share of this, so the whole effort is bounded. */
const SHARED_STEPS = 1_000_000;

type Counts = Pick<Automaton, 'shiftReduce' | 'reduceReduce'>;

/**
 * Nothing if the counts of conflicts are those of `%expect`; otherwise errors. With no `%expect`,
 * a grammar that says `%glr` at `glrSpan` gets only a warning.
 */
export function checkConflicts(
  grammar: Grammar,
  automaton: Automaton,
  source: string,
  glrSpan?: Span,
): Diagnostic[] {
  const { expect } = grammar;
  const extraShiftReduce = automaton.shiftReduce - (expect?.shiftReduce ?? 0);
  const extraReduceReduce = automaton.reduceReduce - (expect?.reduceReduce ?? 0);
  if (extraShiftReduce === 0 && extraReduceReduce === 0) return [];

  const advice = { message: adviseExpect(grammar, automaton) };
  if (glrSpan && !expect) {
    const message = `%glr leaves ${spellCounts(automaton)} to be settled while parsing`;
    return [{ severity: 'warning', message, span: glrSpan, notes: [advice] }];
  }

  // Nothing says which conflicts were expected, so one too many brings all of them up.
  const hasExtra = extraShiftReduce > 0 || extraReduceReduce > 0;
  const errors = hasExtra ? explainConflicts(grammar, automaton, source) : [];
  if (!expect) {
    const last = errors.pop()!;
    return [...errors, { ...last, notes: [...(last.notes ?? []), advice] }];
  }
  const message = `%expect says ${spellCounts(expect)}, but the grammar has ${spellCounts(automaton)}`;
  return [{ severity: 'error', message, span: expect.span, notes: [advice] }, ...errors];
}

/** One error for each cause of conflicts, whatever `%expect` says. */
export function explainConflicts(
  grammar: Grammar,
  automaton: Automaton,
  source: string,
): Diagnostic[] {
  if (automaton.conflicts.length === 0) return [];
  const bnf = flatten(grammar);
  const table = new Table(grammar, automaton);
  const quote = new Quoter(grammar, source);
  const causes = findCauses(grammar, bnf, automaton);
  const unexplained = causes.splice(MAX_EXPLAINED_CAUSES);
  const steps = Math.min(MAX_STEPS_PER_SEARCH, SHARED_STEPS / causes.length);

  const errors = causes.map((cause) =>
    describeCause(grammar, quote, cause, findExample(table, bnf, cause.clashes[0]!, steps)),
  );
  return unexplained.length > 0 ? [...errors, countCauses(quote, unexplained)] : errors;
}

function countCauses(quote: Quoter, causes: readonly Cause[]): Diagnostic {
  const conflicts = causes.reduce((count, { clashes }) => count + clashes.length, 0);
  return {
    severity: 'error',
    message:
      `from here on, ${counted(conflicts, 'more conflict')} with ` +
      `${counted(causes.length, 'cause')}; only the first ${MAX_EXPLAINED_CAUSES} causes are explained`,
    span: quote.spanOf(causes[0]!.clashes[0]!.production),
  };
}

function adviseExpect({ glr }: Grammar, { shiftReduce, reduceReduce }: Counts): string {
  if (shiftReduce + reduceReduce === 0) return 'remove the directive';
  const purpose = glr
    ? 'to accept these, and hear only of new ones'
    : "to accept all of the grammar's conflicts, so that a shift wins, or else the earlier rule";
  return `${purpose}:\n%expect ${shiftReduce}${reduceReduce > 0 ? ` ${reduceReduce}` : ''};`;
}

function spellCounts({ shiftReduce, reduceReduce }: Counts): string {
  if (shiftReduce + reduceReduce === 0) return 'no conflicts';
  if (reduceReduce === 0) return counted(shiftReduce, 'shift/reduce conflict');
  return `${shiftReduce} shift/reduce and ${counted(reduceReduce, 'reduce/reduce conflict')}`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
