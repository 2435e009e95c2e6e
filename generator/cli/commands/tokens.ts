// `dilgen tokens`: runs a grammar's scanner alone on an input.

import { loadParser } from '../../emit/load.js';
import type { TokensCall } from '../arguments.js';
import { checkGoal, startOption } from '../goal.js';
import { analyseFile } from '../grammar-file.js';
import { Input } from '../input.js';
import { print } from '../output.js';
import { labelLine } from '../../trace/print-tree.js';

export async function tokens({ grammar, file, start: goal }: TokensCall): Promise<void> {
  const { analysis } = analyseFile(grammar);
  if (!analysis) return;
  checkGoal(analysis.grammar, goal);
  // Contextual and inserted tokens depend on the goal.
  const options: object = { start: startOption(analysis.grammar, goal) };
  const parser = loadParser(analysis);
  const input = new Input(file, analysis.grammar);
  input.keepFrom = 0;
  await input.feed(async (chunks) => {
    for await (const { type, text, start, end } of parser.streamTokens(chunks, options)) {
      const { line, column } = input.source.locate(start)!;
      // The next token may be longer than the window, and we will need its start.
      input.keepFrom = end;
      await print(labelLine(`${line}:${column} `, { type, text }));
    }
  });
}
