// Reads a grammar's text with dilgen's own parser, which reports every syntax error in one run.

import { spellLimit } from '../model/diagnostic.js';
import { childrenOf, parse, type Node } from '../../generated/pbnf.js';
import {
  Budget,
  LimitExceeded,
  MAX_GRAMMAR_LENGTH,
  MAX_GRAMMAR_NODES,
  MAX_SYNTAX_ERRORS,
} from './limits.js';
import type { Log } from './log.js';
import { readStatements } from './statements.js';
import { reportSyntaxError } from './syntax-errors.js';
import type { Syntax } from './syntax.js';
import { spanOf } from './tree.js';

/** Nothing, if the text is garbled: a repaired tree is only a guess. */
export function read(source: string, log: Log): Syntax | undefined {
  if (source.length > MAX_GRAMMAR_LENGTH) {
    const message = `a grammar can be at most ${spellLimit(MAX_GRAMMAR_LENGTH)} characters long`;
    throw new LimitExceeded({ start: 0, end: 0 }, message);
  }
  const errors = new Budget(MAX_SYNTAX_ERRORS, (limit) => `giving up after ${limit} syntax errors`);
  const tree = parse(source, {
    onError(error) {
      errors.spend(1, { start: error.offset, end: error.endOffset });
      reportSyntaxError(error, source, log);
    },
  });
  if (log.garbled) return undefined;
  checkSize(tree);
  const syntax = readStatements(tree.statements, log);
  return log.garbled ? undefined : syntax;
}

function checkSize(tree: Node): void {
  const budget = new Budget(
    MAX_GRAMMAR_NODES,
    (limit) => `the grammar has more than ${limit} symbols, alternatives and other parts`,
  );
  const pending = [tree];
  for (let node; (node = pending.pop());) {
    budget.spend(1, spanOf(node));
    for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
}
