// Spells a random program with no more parentheses than it needs, one statement to a line.

import { FIELDS } from './generate.js';

const LEVELS = [['||'], ['&&'], ['==', '!=', '<', '<=', '>', '>='], ['+', '-'], ['*', '/', '%']];
const PREFIX = LEVELS.length;
const POSTFIX = PREFIX + 1;

function spell([kind, a, b, c], least = 0) {
  const at = (level, text) => (level < least ? `(${text})` : text);
  switch (kind) {
    case 'literal':
    case 'variable':
      return String(a);
    case 'binary': {
      const level = LEVELS.findIndex((operators) => operators.includes(a));
      return at(level, `${spell(b, level)} ${a} ${spell(c, level + 1)}`);
    }
    case 'negate':
      return at(PREFIX, `-${spell(a, PREFIX)}`);
    case 'not':
      return at(PREFIX, `!${spell(a, PREFIX)}`);
    case 'length':
      return `${spell(a, POSTFIX)}.length`;
    case 'member':
      return `${spell(a, POSTFIX)}.${b}`;
    case 'element':
      return `${spell(a, POSTFIX)}[${spell(b)}]`;
    case 'call':
      return `${a}(${b.map((arg) => spell(arg)).join(', ')})`;
    case 'newArray':
      return `new int[${spell(a)}]`;
    case 'newNode':
      return 'new Node';
  }
}

/** The source, and the line of each statement. */
export function printProgram(funcs) {
  const lines = [];
  const lineOf = new Map();

  function print(statement, indent) {
    const [kind, a, b, c] = statement;
    const say = (text) => lines.push(indent + text);
    const nested = (inner) => print(inner, `${indent}  `);
    lineOf.set(statement, lines.length + 1);
    if (kind === 'block') {
      say('{');
      a.forEach(nested);
      say('}');
    } else if (kind === 'if' || kind === 'while') {
      say(`${kind} (${spell(a)})`);
      nested(b);
      if (c) say('else');
      if (c) nested(c);
    } else if (kind === 'declare') say(c ? `${a} ${b} = ${spell(c)};` : `${a} ${b};`);
    else if (kind === 'assign') say(`${spell(a)} = ${spell(b)};`);
    else if (kind === 'print') say(`print(${spell(a)});`);
    else if (kind === 'return') say(a ? `return ${spell(a)};` : 'return;');
    else say(`${spell(statement)};`);
  }

  const fields = Object.entries(FIELDS).map(([name, type]) => `${name} : ${type};`);
  lines.push(`struct Node { ${fields.join(' ')} }`);
  for (const { name, params, result, body } of funcs) {
    const list = params.map((param) => `${param.name} : ${param.type}`).join(', ');
    lines.push(`func ${name}(${list})${result ? ` : ${result}` : ''}`);
    print(['block', body], '');
  }
  return { source: `${lines.join('\n')}\n`, lineOf };
}
