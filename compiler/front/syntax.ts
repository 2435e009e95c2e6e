// The syntax tree that the parser's actions build. The checker fills in what starts as null.

import type { Span } from '../../terminal/index.js';
import type { BuiltinSymbol } from '../ir/builtins.js';
import type { Relation } from '../ir/condition.js';
import type { Field, Func, Mention, Type, Variable } from './symbols.js';

interface Syntax<Kind extends string> extends Span {
  readonly kind: Kind;
}

/** One that recovery made up has an empty name. */
export interface Identifier extends Syntax<'name'>, Mention {
  variable: Variable | null;
}

export type TypeSyntax = Type | Identifier;

export function typeOf(syntax: TypeSyntax): Type {
  return syntax.kind === 'name' ? syntax.name.structType : syntax;
}

export interface NumberLiteral extends Syntax<'number'> {
  readonly text: string;
  value: number;
}

export interface Keyword extends Syntax<'keyword'> {
  readonly type: Type;
  readonly value: number;
}

export type Operator = '+' | '-' | '*' | '/' | '%' | Relation;

/** Its span covers all of the chain so far. */
export interface Step extends Span {
  readonly operator: Operator;
  readonly operand: Expression;
}

/** Operators that group to the left, kept flat so that a long sum needs no deep recursion. */
export interface Chain extends Syntax<'chain'> {
  readonly first: Expression;
  readonly steps: Step[];
}

export interface Logical extends Syntax<'logical'> {
  readonly operator: '&&' | '||';
  readonly operands: Expression[];
}

export interface Prefixed extends Syntax<'not' | 'negate'> {
  readonly operand: Expression;
}

export interface Member extends Syntax<'member'> {
  readonly object: Expression;
  readonly name: Identifier;
  /** Stays null for an array's length. */
  field: Field | null;
}

export interface Element extends Syntax<'element'> {
  readonly array: Expression;
  readonly index: Expression;
}

export interface Call extends Syntax<'call'> {
  readonly callee: Identifier;
  readonly args: readonly Expression[];
  target: Func | BuiltinSymbol | null;
}

export interface NewArray extends Syntax<'newArray'> {
  readonly length: Expression;
}

export interface NewStruct extends Syntax<'newStruct'> {
  readonly name: Identifier;
}

type Place = Identifier | Member | Element;
export type Expression =
  Place | NumberLiteral | Keyword | Chain | Logical | Prefixed | Call | NewArray | NewStruct;

export interface BlockSyntax extends Syntax<'block'> {
  readonly statements: readonly Statement[];
}

export interface Declaration extends Syntax<'declaration'> {
  readonly declared: TypeSyntax;
  readonly variables: readonly { name: Identifier; value: Expression | undefined }[];
}

export interface Assignment extends Syntax<'assign'> {
  readonly target: Place;
  readonly value: Expression;
}

export interface If extends Syntax<'if'> {
  readonly condition: Expression;
  readonly consequent: Statement;
  readonly alternate: Statement | undefined;
}

export interface While extends Syntax<'while'> {
  readonly condition: Expression;
  readonly body: Statement;
  /** The outer variables that the body assigns, apart from those kept in the frame. */
  assigned: readonly Variable[] | null;
}

export interface Return extends Syntax<'return'> {
  readonly value: Expression | undefined;
}

export type Statement = BlockSyntax | Declaration | Assignment | Call | If | While | Return;

interface Group {
  readonly names: readonly Identifier[];
  readonly declared: TypeSyntax;
}

export interface FuncSyntax extends Span {
  readonly name: Identifier;
  readonly params: readonly Group[];
  readonly result: TypeSyntax | undefined;
  readonly body: BlockSyntax;
}

export interface StructSyntax extends Span {
  readonly name: Identifier;
  readonly fields: readonly Group[];
}

/** A function whose names are resolved, and in which there is no error. */
export interface CheckedBody {
  readonly func: Func;
  readonly syntax: FuncSyntax;
  readonly variableCount: number;
  /** The number of statements and operands. */
  readonly size: number;
}
