// `dilgen parse --trace` and `dilgen tokens --hooks`: show the tokens that the parser takes.

import { buffer } from 'node:stream/consumers';
import { loadParser } from '../../emit/load.js';
import { END_TOKEN } from '../../model/grammar.js';
import type { ParseCall, TokensCall } from '../arguments.js';
import { checkGoal, startOption } from '../goal.js';
import { analyseFile } from '../grammar-file.js';
import { loadHooks } from '../hooks-file.js';
import { Input } from '../input.js';
import { print } from '../output.js';
import { tokenLine, traceLines } from '../../trace/print-trace.js';
import { tokensTaken } from '../../trace/tokens-taken.js';

export async function trace(call: ParseCall | TokensCall): Promise<void> {
  const { analysis } = analyseFile(call.grammar);
  if (!analysis) return;
  const { grammar } = analysis;
  checkGoal(grammar, call.start);
  const makeHooks = await loadHooks(call.hooks, grammar);
  const parser = loadParser(analysis);
  const input = new Input(call.file, grammar);
  input.keepFrom = 0;
  await input.feed(async (chunks) => {
    const options = { ...makeHooks(), start: startOption(grammar, call.start) };
    const { moves, error } = tokensTaken(parser, analysis, await buffer(chunks), options);
    if (call.command === 'parse') {
      await print(traceLines(grammar, moves, input.source));
    } else {
      for (const move of moves) {
        if (move.kind !== 'read' || move.token.token === END_TOKEN) continue;
        await print(tokenLine(grammar, move.token, input.source, false));
      }
    }
    if (error) throw error;
  });
}
