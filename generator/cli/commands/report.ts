// `dilgen report`: shows a grammar's automata, even if it has conflicts.

import { basename } from 'node:path';
import { writeReport } from '../../report/index.js';
import type { ReportCall } from '../arguments.js';
import { analyseFile } from '../grammar-file.js';
import { flush, print } from '../output.js';

export async function report({ grammar, format, automaton }: ReportCall): Promise<void> {
  const { analysis, diagnostics } = analyseFile(grammar, { allowConflicts: true });
  if (!analysis) return;
  await print([writeReport(analysis, { format, automaton, diagnostics, name: basename(grammar) })]);
  await flush();
}
