import type { Analysis } from '../model/analysis.js';
import { BUDGET, type Budget } from './budget.js';
import { type Codes, planCodes } from './codes.js';
import { type Moves, planMoves } from './moves.js';
import { planRows, type Rows } from './rows.js';
import { planScanGraph, type ScanGraph, sizeInMoves } from './scan-graph.js';
import { planSteps, type Steps } from './steps.js';

/** Every decision about the code to write. */
export interface Plan extends Analysis {
  readonly budget: Budget;
  readonly codes: Codes;
  readonly scanGraph: ScanGraph;
  readonly steps: Steps;
  readonly moves: readonly Moves[];
  readonly rows: Rows;
}

export function planCode(analysis: Analysis, budget: Budget = BUDGET): Plan {
  const { grammar, dfa, automaton } = analysis;
  const codes = planCodes(dfa);
  const scanGraph = planScanGraph(grammar, dfa, codes, budget.scannerMoves);
  const steps = planSteps(grammar, automaton);
  const moves = planMoves(grammar, automaton, steps);
  const rows = planRows(grammar, moves, steps, budget, sizeInMoves(scanGraph));
  return { ...analysis, budget, codes, scanGraph, steps, moves, rows };
}
