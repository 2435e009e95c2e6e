// The lines of `dilgen parse --trace`, each with the token that it is about.

import { traceLines } from '../../../generator/trace/print-trace.js';
import { tokensTaken, type Run } from '../../../generator/trace/tokens-taken.js';
import { SourceText } from '../../../terminal/index.js';
import type { Trace } from '../protocol.js';
import { emptyColumns, MAX_TRACE_LINES, packColumns, type Trial } from './trial.js';

const MAX_LINE_LENGTH = 300;

export function traceOf({ analysis, parser, input, options }: Trial): Trace {
  let token = { start: 0, text: '' };
  function* watched(moves: Run['moves']): Run['moves'] {
    for (const move of moves) {
      if (move.kind === 'read') token = move.token;
      yield move;
    }
  }

  const moves = watched(tokensTaken(parser, analysis, input, options).moves);
  const columns = emptyColumns('starts', 'ends');
  const lines: string[] = [];
  let line = '';
  for (const piece of traceLines(analysis.grammar, moves, new SourceText(input))) {
    line = (line + piece).slice(0, MAX_LINE_LENGTH);
    if (!piece.endsWith('\n')) continue;
    lines.push(line.trimEnd());
    line = '';
    columns.starts.push(token.start);
    columns.ends.push(token.start + token.text.length);
    if (lines.length === MAX_TRACE_LINES) break;
  }
  return { ...packColumns(columns), lines, isCut: lines.length === MAX_TRACE_LINES };
}
