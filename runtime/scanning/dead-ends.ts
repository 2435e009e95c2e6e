// For grammars in which a token can read any distance in vain, as `/` does before an unclosed `/*`.

import { MAX_REREAD } from '../format.js';
import { isNoted, memoOf, note } from './memo.js';
import type { Read, ScannerParts } from './reader.js';

type GoesOn = NonNullable<ScannerParts['goesOn']>;

/** Stops at a state and offset that are known to lead nowhere. */
export function stopAtDeadEnds(otherwise?: GoesOn): GoesOn {
  return (reader, scan, allows) => {
    const { at, state } = scan;
    if (otherwise?.(reader, scan, allows) === false) return false;
    if (scan.token < 0 || at === scan.end || !isNoted(at)) return true;
    const memo = memoOf(reader);
    const known = memo.deadEnds.get(at)?.get(state);
    if (memo.scan !== scan || memo.trail[0]![0] <= scan.end) memo.trail = [];
    memo.scan = scan;
    memo.trail.push([at, state]);
    memo.met = known?.refused.some((token) => allows(token)) ? undefined : known;
    return memo.met === undefined;
  };
}

/** Notes where the token that was just read went on in vain. */
export function withDeadEnds(inner: Read): Read {
  return (reader, from, allows) => {
    const lexeme = inner(reader, from, allows);
    if (lexeme === undefined || reader.memo === undefined) return lexeme;
    const memo = memoOf(reader);
    const { scan, trail, met } = memo;
    memo.scan = undefined;
    if (scan?.from !== from || trail[0]![0] <= scan.end) return lexeme;
    const abandoned = met?.abandoned ?? lexeme.abandoned;
    if (scan.at - scan.end > MAX_REREAD) {
      const refused = [...new Set([...(scan.refused ?? []), ...(met?.refused ?? [])])];
      note(reader, memo.deadEnds, trail, { refused, abandoned });
    }
    return { ...lexeme, abandoned };
  };
}
