// Reads a grammar's text with dilgen's own parser, which reports every syntax error in one run.

import { parse } from './bootstrap.js';
import type { Log } from './log.js';
import { readStatements } from './statements.js';
import type { Syntax } from './syntax.js';

/** Nothing, if the text is garbled: a repaired tree is only a guess. */
export function read(source: string, log: Log): Syntax | undefined {
  const tree = parse(source, {
    onError: (error) => log.fatal({ start: error.offset, end: error.endOffset }, error.reason),
  });
  if (log.garbled) return undefined;
  const syntax = readStatements(tree.statements, log);
  return log.garbled ? undefined : syntax;
}
