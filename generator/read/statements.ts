// Sorts the statements by kind. Afterwards every directive is a known one.

import { readMentions } from './alternatives.js';
import { readDefinition } from './definitions.js';
import { adviseOnUnknown } from './directives.js';
import type { Log } from './log.js';
import type { Amendment, Syntax } from './syntax.js';
import {
  declare,
  readCounted,
  readInsertion,
  readLabel,
  readModeChange,
} from './token-directives.js';
import { spanOf, wordOf, type StatementNode } from './tree.js';

const ASSOCIATIVITIES = { '<<': 'left', '>>': 'right', '^^': 'none' } as const;

export function readStatement(
  node: Exclude<StatementNode, { type: 'import' }>,
  syntax: Syntax,
  amendments: Amendment[],
  log: Log,
): void {
  const span = spanOf(node);
  switch (node.type) {
    case 'definition':
      readDefinition(node, syntax, amendments, log);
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
        role: '%mode',
        mode: wordOf(node.mode),
        mayEnd: node.mayEnd !== undefined,
        tokens: readMentions(node.tokens, log),
      });
      break;
    case 'modeChange':
      readModeChange(node, syntax, log);
      break;
    case 'declaration':
      for (const name of node.names) syntax.tokens.push(declare(name, '%token'));
      break;
    case 'ending':
      syntax.tokens.push(declare(node.name, '%end'));
      break;
    case 'layout':
      syntax.tokens.push(declare(node.indent, '%indent'), declare(node.dedent, '%indent'));
      syntax.tokenLists.push({
        role: '%indent',
        tokens: readMentions([node.newline], log),
        indent: wordOf(node.indent),
        dedent: wordOf(node.dedent),
      });
      break;
    case 'insertion':
      readInsertion(node, syntax, log);
      break;
    case 'counted':
      readCounted(node, syntax, log);
      break;
    case 'label':
      readLabel(node, syntax, log);
      break;
    case 'goals':
      for (const name of node.names) syntax.starts.push(wordOf(name));
      break;
    case 'glr':
      if (syntax.glr) log.error(span, '%glr is given twice');
      syntax.glr = span;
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
        message: adviseOnUnknown(node.name.text),
      });
  }
}
