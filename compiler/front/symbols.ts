// What names stand for. Each spelling has one `Name`, so all that follows compares pointers.

import type { Span } from '../../terminal/index.js';
import { ALL_EFFECTS, type Effects } from '../ir/effects.js';
import { BOOL_SIZE, INT_SIZE, POINTER_SIZE } from '../ir/sizes.js';

export interface Type {
  readonly kind: 'type';
  readonly text: string;
  readonly isReference: boolean;
  /** For a struct's type, which exists before the struct is defined. */
  readonly structName: Name | null;
}

function plainType(text: string, isReference: boolean): Type {
  return { kind: 'type', text, isReference, structName: null };
}

export const INT = plainType('int', false);
export const BOOL = plainType('bool', false);
export const ARRAY = plainType('int[]', true);
export const NULL = plainType('null', true);
/** What a function without a result gives. */
export const NOTHING = plainType('nothing', false);
/** The type of something whose fault has been reported. It suits every use. */
export const UNKNOWN = plainType('unknown', false);

/** Variables, functions and structs are told apart by syntax, so one name may serve for each. */
export class Name {
  readonly text: string;
  /** The innermost one in scope, in the function being checked. */
  variable: Variable | null = null;
  func: Func | null = null;
  struct: Struct | null = null;
  private type: Type | null = null;

  constructor(text: string) {
    this.text = text;
  }

  get structType(): Type {
    return (this.type ??= { kind: 'type', text: this.text, isReference: true, structName: this });
  }
}

/** A name, at one place in the source. */
export interface Mention extends Span {
  readonly name: Name;
}

export class NameTable {
  readonly funcs: Name[] = [];
  readonly structs: Name[] = [];
  private readonly names = new Map<string, Name>();
  /** What recovery puts for a missing name. It could be any unknown name of the same kind. */
  readonly lost = this.intern('');

  intern(text: string): Name {
    let name = this.names.get(text);
    if (name === undefined) this.names.set(text, (name = new Name(text)));
    return name;
  }
}

export interface Variable {
  readonly declaration: Mention;
  readonly type: Type;
  /** Its number within its function, parameters first. */
  readonly index: number;
  readonly shadowed: Variable | null;
  /** How many statements enclose its declaration. */
  readonly depth: number;
  /** Kept out of SSA form, where it would need too many block parameters. */
  isInFrame: boolean;
}

export interface Field {
  readonly declaration: Mention;
  readonly type: Type;
  readonly offset: number;
  readonly region: Effects;
}

export interface Struct {
  readonly declaration: Mention;
  readonly fields: ReadonlyMap<Name, Field>;
  readonly size: number;
  /** False if a syntax error may have cost it a field or changed one. */
  readonly isSound: boolean;
}

export class Func {
  readonly declaration: Mention;
  readonly symbol: string;
  readonly params: readonly Type[];
  readonly paramSizes: readonly number[];
  readonly result: Type;
  /** False if a syntax error may have changed its parameters or result. */
  readonly isSound: boolean;
  /** Narrowed once the body is checked. */
  effects: Effects = ALL_EFFECTS;

  constructor(declaration: Mention, params: readonly Type[], result: Type, isSound: boolean) {
    this.declaration = declaration;
    this.symbol = `dil_${declaration.name.text}`;
    this.params = params;
    this.paramSizes = params.map((type) =>
      type.isReference ? POINTER_SIZE : type === BOOL ? BOOL_SIZE : INT_SIZE,
    );
    this.result = result;
    this.isSound = isSound;
  }
}
