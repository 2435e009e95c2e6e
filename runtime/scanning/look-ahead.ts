// Tokens that end only if the text after them passes a check: `$`, `\b`, `(?=…)` and `(?!…)`.

import { type Packed, PASS } from '../format.js';
import { characterAt, pieceAt, widthOf } from '../input/pieces.js';
import { codeOf, expandRuns } from '../tables/automata.js';
import { type Rows, rowsOf } from '../tables/rows.js';
import { isAllowed } from './contextual.js';
import { isNoted, memoOf, note } from './memo.js';
import { NO_MATCH, type Reader, type ScannerParts } from './reader.js';

/** A row holds runs over the classes and the input's end: a length, and what comes next plus two. */
export function unpackChecks(packed: Packed): Rows {
  const rows = rowsOf(packed);
  const dense: number[][] = [];
  return (check) => (dense[check] ??= expandRuns(rows(check), 2));
}

/** `conditions` has, for each scanner state, the check of each token that ends there, plus one. */
export function acceptWithChecks(
  checks: Rows,
  conditions: Packed,
): NonNullable<ScannerParts['accept']> {
  const conditionsOf = rowsOf(conditions);

  /** Nothing if it depends on input that is yet to come. */
  function passes(reader: Reader, check: number, from: number): boolean | undefined {
    const { automata, input } = reader;
    const { unsettled, verdicts } = memoOf(reader);
    const begun = unsettled.get(check);
    const progress =
      begun?.from === from && begun.at <= input.end
        ? begun
        : { from, passed: [], at: from, state: check };
    let verdict: boolean | undefined;
    unsettled.delete(check);
    while (verdict === undefined) {
      const { at, state } = progress;
      const moves = checks(state);
      if (at === input.end) {
        if (!input.final) return void unsettled.set(check, progress);
        verdict = moves.at(-1) === PASS;
      } else if (
        at === from ||
        !isNoted(at) ||
        (verdict = verdicts.get(at)?.get(state)) === undefined
      ) {
        if (at > from && isNoted(at)) progress.passed.push([at, state]);
        const codePoint = characterAt(input, at);
        progress.at += widthOf(pieceAt(input, at), codePoint);
        progress.state = moves[automata.classes[codeOf(automata, codePoint)]!]!;
        if (progress.state < 0) verdict = progress.state === PASS;
      }
    }
    if (progress.passed.length > 0) note(reader, verdicts, progress.passed, verdict);
    return verdict;
  }

  return (reader, scan, allows) => {
    const tokens = reader.automata.accepts(scan.state);
    for (let i = 0; i < tokens.length; i++) {
      if (!isAllowed(reader, scan, tokens[i]!, allows)) continue;
      const check = (conditionsOf(scan.state)[i] ?? 0) - 1;
      const verdict = check === PASS || passes(reader, check, scan.at);
      if (verdict !== false) return verdict && tokens[i]!;
    }
    return NO_MATCH;
  };
}
