/** How much is hard-coded. Tests make these small, so that small grammars need every fallback. */
export interface Budget {
  /**
   * The size of one function, in moves of the parser. V8 optimises none of more than 61,440 bytes
   * of bytecode, and a move takes up to 50.
   */
  readonly parserMoves: number;
  /** A state with more shifts looks them up in the table. */
  readonly shiftsInRow: number;
  /** How much of `run` the scanner may take. Its further states use the table. */
  readonly scannerMoves: number;
  /** The steps that `build` calls by name. It finds the others in an array. */
  readonly builderSteps: number;
}

export const BUDGET: Budget = {
  parserMoves: 1100,
  shiftsInRow: 64,
  scannerMoves: 650,
  builderSteps: 200,
};
