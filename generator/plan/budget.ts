/** How much is hard-coded. Tests make these small, so that small grammars need every fallback. */
export interface Budget {
  /**
   * The size of `run`, in moves of the parser. V8 optimises no function of more than 61,440 bytes
   * of bytecode, and a move takes up to 50. A larger parser is a loop over a flat table.
   */
  readonly parserMoves: number;
  /** How much of `run` the scanner may take. Its further states use the table. */
  readonly scannerMoves: number;
  /** The most steps that `build` calls by name. More are all found in an array. */
  readonly builderSteps: number;
}

export const BUDGET: Budget = {
  parserMoves: 1100,
  scannerMoves: 650,
  builderSteps: 100,
};
