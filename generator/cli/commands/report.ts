// `dilgen report`: shows a grammar's automata, even if it has conflicts.

import { basename } from 'node:path';
import { explainConflicts } from '../../conflicts/index.js';
import type { Analysis } from '../../model/analysis.js';
import type { Diagnostic } from '../../model/diagnostic.js';
import { writeReport } from '../../report/index.js';
import type { ReportCall } from '../arguments.js';
import { analyseFile } from '../grammar-file.js';
import { flush, print } from '../output.js';

export async function report({ grammar, format, automaton }: ReportCall): Promise<void> {
  const { analysis, diagnostics } = analyseFile(grammar, { allowConflicts: true });
  if (!analysis) return;
  const explained = format === 'html' || format === 'text' ? explainExpected(analysis) : [];
  const name = basename(grammar);
  await print([
    writeReport(analysis, { format, automaton, name, diagnostics: [...diagnostics, ...explained] }),
  ]);
  await flush();
}

/** Conflicts that `%expect` accepts have no diagnostic, but a report's reader wants them explained. */
function explainExpected({ grammar, automaton, source }: Analysis): Diagnostic[] {
  const { expect } = grammar;
  const accepted =
    expect?.shiftReduce === automaton.shiftReduce && expect.reduceReduce === automaton.reduceReduce;
  const explanations = accepted ? explainConflicts(grammar, automaton, source) : [];
  return explanations.map((explanation) => ({ ...explanation, severity: 'warning' }));
}
