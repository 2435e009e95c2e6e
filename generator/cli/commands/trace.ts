// `dilgen parse --trace` and `dilgen tokens --hooks`: show the tokens that the parser takes.

import { buffer } from 'node:stream/consumers';
import { loadParser } from '../../emit/load.js';
import { END_TOKEN } from '../../model/grammar.js';
import type { ParseCall, TokensCall } from '../arguments.js';
import { analyseFile } from '../grammar-file.js';
import { loadHooks } from '../hooks-file.js';
import { Input } from '../input.js';
import { print } from '../output.js';
import { tokenLine, traceLines } from '../trace/print-trace.js';
import { tokensTaken } from '../trace/tokens-taken.js';

export async function trace(call: ParseCall | TokensCall): Promise<void> {
  const { analysis } = analyseFile(call.grammar);
  if (!analysis) return;
  const { grammar } = analysis;
  const makeHooks = await loadHooks(call.hooks, grammar);
  const parser = loadParser(analysis);
  const input = new Input(call.file);
  input.keepFrom = 0;
  await input.feed(async (chunks) => {
    const { tokens, error } = tokensTaken(parser, analysis, await buffer(chunks), makeHooks());
    if (call.command === 'parse') {
      await print(traceLines(analysis, tokens, input.source));
    } else {
      for (const taken of tokens) {
        if (taken.token !== END_TOKEN) await print(tokenLine(grammar, taken, input.source, false));
      }
    }
    if (error) throw error;
  });
}
