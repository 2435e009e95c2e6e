// Sorts the statements by kind. Afterwards every directive is a known one.

import { readMentions } from './alternatives.js';
import { readDefinition } from './definitions.js';
import type { Log } from './log.js';
import type { Syntax } from './syntax.js';
import { spanOf, wordOf, type StatementNode } from './tree.js';

const ASSOCIATIVITIES = { '<<': 'left', '>>': 'right', '^^': 'none' } as const;

const DIRECTIVES =
  '%skip, %ignore, %token, %fragment, %contextual, %mode, %push, %pop, %expect and %lr';
const YACC_DIRECTIVES = new Map([
  ['%left', 'write << for left-associative tokens'],
  ['%right', 'write >> for right-associative tokens'],
  ['%nonassoc', "write ^^ for tokens that don't associate"],
  ['%start', 'write $ after the name of the goal, where it is defined'],
  ['%expect-rr', 'write the number of reduce/reduce conflicts second, as in %expect 0 2;'],
]);

export function readStatements(nodes: readonly StatementNode[], log: Log): Syntax {
  const syntax: Syntax = {
    rules: [],
    tokens: [],
    fragments: [],
    tokenLists: [],
    method: undefined,
    expect: undefined,
  };
  for (const node of nodes) readStatement(node, syntax, log);
  return syntax;
}

function readStatement(node: StatementNode, syntax: Syntax, log: Log): void {
  const span = spanOf(node);
  switch (node.type) {
    case 'definition':
      readDefinition(node, syntax, log);
      break;
    case 'precedence':
      syntax.tokenLists.push({
        role: 'precedence',
        associativity: ASSOCIATIVITIES[node.operator.type],
        tokens: readMentions(node.tokens, log),
      });
      break;
    case 'tokenList':
      syntax.tokenLists.push({
        role: node.role.type === '%ignore' ? '%skip' : node.role.type,
        tokens: readMentions(node.tokens, log),
      });
      break;
    case 'modeList':
      syntax.tokenLists.push({
        role: node.role.type,
        mode: wordOf(node.mode),
        tokens: readMentions(node.tokens, log),
      });
      break;
    case 'declaration':
      for (const name of node.names) {
        syntax.tokens.push({ name: wordOf(name), matches: [], leaf: undefined });
      }
      break;
    case 'expectation':
      if (syntax.expect) log.error(span, '%expect is given twice');
      syntax.expect = {
        shiftReduce: Number(node.shiftReduce.text),
        reduceReduce: Number(node.reduceReduce?.text ?? 0),
        span,
      };
      break;
    case 'method':
      if (syntax.method) log.error(span, '%lr is given twice');
      if (node.name.text === 'lalr' || node.name.text === 'ielr') syntax.method = node.name.text;
      else log.error(spanOf(node.name), `%lr takes lalr or ielr, not '${node.name.text}'`);
      break;
    case 'unknown':
      log.fatal(spanOf(node.name), `unknown directive ${node.name.text}`, {
        message: YACC_DIRECTIVES.get(node.name.text) ?? `the directives are ${DIRECTIVES}`,
      });
  }
}
