// The parser's actions. They build the syntax tree, and hand each function and struct on as soon as
// it ends, keeping none.

import type { Actions } from '../../generated/dil.js';
import type { Span } from '../../terminal/index.js';
import { ARRAY, BOOL, INT, NULL, type NameTable, type Type } from './symbols.js';
import type * as syntax from './syntax.js';

/** What each action gives. The generated types check every field against this. */
interface Values {
  func: undefined;
  struct: undefined;
  name: syntax.Identifier;
  intType: Type;
  boolType: Type;
  arrayType: Type;
  block: syntax.BlockSyntax;
  declaration: syntax.Declaration;
  assign: syntax.Assignment;
  if: syntax.If;
  while: syntax.While;
  return: syntax.Return;
  or: syntax.Logical;
  and: syntax.Logical;
  equal: syntax.Chain;
  notEqual: syntax.Chain;
  less: syntax.Chain;
  lessOrEqual: syntax.Chain;
  greater: syntax.Chain;
  greaterOrEqual: syntax.Chain;
  add: syntax.Chain;
  subtract: syntax.Chain;
  multiply: syntax.Chain;
  divide: syntax.Chain;
  remainder: syntax.Chain;
  not: syntax.Prefixed;
  negate: syntax.Prefixed;
  number: syntax.NumberLiteral;
  true: syntax.Keyword;
  false: syntax.Keyword;
  null: syntax.Keyword;
  newArray: syntax.NewArray;
  newStruct: syntax.NewStruct;
  member: syntax.Member;
  element: syntax.Element;
  call: syntax.Call;
}

export interface Definitions {
  defineFunc(func: syntax.FuncSyntax): void;
  defineStruct(struct: syntax.StructSyntax): void;
}

interface Binary extends Span {
  readonly left: syntax.Expression;
  readonly right: syntax.Expression;
}

function chain(operator: syntax.Operator, { start, end, left, right }: Binary): syntax.Chain {
  const step = { start, end, operator, operand: right };
  if (left.kind !== 'chain') return { kind: 'chain', start, end, first: left, steps: [step] };
  left.steps.push(step);
  return { kind: 'chain', start, end, first: left.first, steps: left.steps };
}

function logical(operator: '&&' | '||', { start, end, left, right }: Binary): syntax.Logical {
  const operands = left.kind === 'logical' && left.operator === operator ? left.operands : [left];
  operands.push(right);
  return { kind: 'logical', start, end, operator, operands };
}

function keyword({ start, end }: Span, type: Type, value: number): syntax.Keyword {
  return { kind: 'keyword', start, end, type, value };
}

export function createActions(names: NameTable, definitions: Definitions): Actions<Values> {
  return {
    func: (node) => void definitions.defineFunc(node),
    struct: (node) => void definitions.defineStruct(node),
    name: ({ start, end, text }) => ({
      kind: 'name',
      start,
      end,
      name: names.intern(text),
      variable: null,
    }),
    intType: () => INT,
    boolType: () => BOOL,
    arrayType: () => ARRAY,

    block: ({ start, end, statements }) => ({ kind: 'block', start, end, statements }),
    declaration: ({ start, end, declared, variables }) => ({
      kind: 'declaration',
      start,
      end,
      declared,
      variables,
    }),
    assign: ({ start, end, target, value }) => ({ kind: 'assign', start, end, target, value }),
    if: ({ start, end, condition, consequent, alternate }) => ({
      kind: 'if',
      start,
      end,
      condition,
      consequent,
      alternate,
    }),
    while: ({ start, end, condition, body }) => ({
      kind: 'while',
      start,
      end,
      condition,
      body,
      assigned: null,
    }),
    return: ({ start, end, value }) => ({ kind: 'return', start, end, value }),

    or: (node) => logical('||', node),
    and: (node) => logical('&&', node),
    equal: (node) => chain('==', node),
    notEqual: (node) => chain('!=', node),
    less: (node) => chain('<', node),
    lessOrEqual: (node) => chain('<=', node),
    greater: (node) => chain('>', node),
    greaterOrEqual: (node) => chain('>=', node),
    add: (node) => chain('+', node),
    subtract: (node) => chain('-', node),
    multiply: (node) => chain('*', node),
    divide: (node) => chain('/', node),
    remainder: (node) => chain('%', node),
    not: ({ start, end, operand }) => ({ kind: 'not', start, end, operand }),
    negate: ({ start, end, operand }) => ({ kind: 'negate', start, end, operand }),

    number: ({ start, end, text }) => ({ kind: 'number', start, end, text, value: 0 }),
    true: (node) => keyword(node, BOOL, 1),
    false: (node) => keyword(node, BOOL, 0),
    null: (node) => keyword(node, NULL, 0),
    newArray: ({ start, end, length }) => ({ kind: 'newArray', start, end, length }),
    newStruct: ({ start, end, name }) => ({ kind: 'newStruct', start, end, name }),
    member: ({ start, end, object, name }) => ({
      kind: 'member',
      start,
      end,
      object,
      name,
      field: null,
    }),
    element: ({ start, end, array, index }) => ({ kind: 'element', start, end, array, index }),
    call: ({ start, end, callee, args }) => ({
      kind: 'call',
      start,
      end,
      callee,
      args,
      target: null,
    }),
  };
}
