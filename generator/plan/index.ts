import type { Analysis } from '../model/analysis.js';
import { BUDGET, type Budget } from './budget.js';
import { type Codes, planCodes } from './codes.js';
import { type Moves, planMoves } from './moves.js';
import { planRows, type Rows } from './rows.js';
import { planScanGraph, type ScanGraph, sizeInMoves } from './scan-graph.js';
import { planSteps, type Steps } from './steps.js';
import { planTokenKinds, type TokenKind } from './token-kinds.js';

/** Every decision about the code to write. */
export interface Plan extends Analysis {
  readonly budget: Budget;
  readonly codes: Codes;
  /** By token. */
  readonly kinds: readonly TokenKind[];
  readonly scanGraph: ScanGraph;
  readonly steps: Steps;
  readonly moves: readonly Moves[];
  readonly rows: Rows;
}

export function planCode(analysis: Analysis, budget: Budget = BUDGET): Plan {
  const { grammar, dfa, automaton } = analysis;
  const codes = planCodes(dfa);
  const kinds = planTokenKinds(grammar, dfa);
  const scanGraph = planScanGraph({ grammar, dfa, codes, kinds }, budget.scannerMoves);
  const steps = planSteps(grammar, automaton, budget);
  const moves = planMoves(grammar, automaton, steps);
  const rows = planRows(analysis, moves, steps, budget.parserMoves - sizeInMoves(scanGraph));
  return { ...analysis, budget, codes, kinds, scanGraph, steps, moves, rows };
}
