// What one attempt at checking a definition finds: errors, and names that may be defined later.

import type { Message, Span, Speller, Spelt } from '../../terminal/index.js';
import { ADVICE_ON_NAMES } from './habits.js';
import { NULL, UNKNOWN, type Mention, type Name, type NameTable, type Type } from './symbols.js';
import { typeOf, type Identifier, type TypeSyntax } from './syntax.js';

/** Limits the recursion of every walk over the syntax tree. */
export const MAX_NESTING = 1000;
const LONGEST_SHOWN_NAME = 80;

export interface Finding extends Message {
  readonly span: Span;
  /** The name that could not be found. A syntax error may have swallowed its definition. */
  readonly missing?: Name;
  /** Whether a misplaced brace nearby could be the real cause. */
  readonly dependsOnBraces?: boolean;
}

export interface ModuleContext {
  readonly names: NameTable;
  readonly speller: Speller;
  /** Built-in names that the module is known to define, though perhaps further on. */
  readonly replacedBuiltins: ReadonlySet<string>;
  readonly hasEnded: boolean;
}

export function quoted({ text }: Spelt): string {
  return `'${text.length > LONGEST_SHOWN_NAME ? `${text.slice(0, LONGEST_SHOWN_NAME)}...` : text}'`;
}

export function accepts(wanted: Type, given: Type): boolean {
  if (wanted === given || wanted === UNKNOWN || given === UNKNOWN) return true;
  return given === NULL && wanted.isReference;
}

export class Findings {
  readonly module: ModuleContext;
  readonly errors: Finding[] = [];
  /** Functions and structs that must be seen before the errors can be believed. */
  readonly awaitedFuncs = new Set<Name>();
  readonly awaitedStructs = new Set<Name>();
  /** Built-in names that the module may yet define for itself. */
  readonly assumedBuiltins = new Set<Name>();
  private readonly reported = new Set<string>();

  constructor(module: ModuleContext) {
    this.module = module;
  }

  error({ start, end }: Span, message: string, more?: Partial<Finding>): Type {
    this.errors.push({ severity: 'error', message, span: { start, end }, ...more });
    return UNKNOWN;
  }

  /** Reports the first of several errors that share a cause. */
  errorOnce(cause: string, span: Span, describe: () => string, more?: Partial<Finding>): Type {
    if (!this.reported.has(cause)) this.error(span, describe(), more);
    this.reported.add(cause);
    return UNKNOWN;
  }

  unknown(what: string, use: Identifier, candidates: () => Iterable<Spelt>, where = ''): Type {
    const { name } = use;
    if (name.text === '') return UNKNOWN;
    const message = `unknown ${what} ${quoted(name)}${where}`;
    const advice = ADVICE_ON_NAMES.get(`${what} ${name.text}`);
    const describe = (): string => {
      if (advice !== undefined) return `${message}; ${advice}`;
      const guess = this.module.speller.closest(name.text, candidates);
      return guess === undefined ? message : `${message}; did you mean ${quoted(guess)}?`;
    };
    return this.errorOnce(message, use, describe, { missing: name });
  }

  duplicate(what: string, second: Mention, first: Mention): void {
    if (second.name.text === '') return;
    const notes = [
      { message: 'the first one is here', span: { start: first.start, end: first.end } },
    ];
    const message = `there is already a ${what} ${quoted(second.name)}`;
    this.error(second, message, { notes, dependsOnBraces: true });
  }

  /** A type as it is written. */
  resolve(syntax: TypeSyntax): Type {
    const type = this.defined(typeOf(syntax));
    if (type !== UNKNOWN || syntax.kind !== 'name' || !this.module.hasEnded) return type;
    if (this.module.names.lost.struct !== null) return UNKNOWN;
    const candidates = (): Spelt[] => [
      { text: 'int' },
      { text: 'bool' },
      ...this.module.names.structs,
    ];
    return this.unknown('type', syntax, candidates);
  }

  /** A type from elsewhere. If it has no definition, that is reported where it is written. */
  defined(type: Type): Type {
    if (type.structName === null || type.structName.struct !== null) return type;
    this.awaitedStructs.add(type.structName);
    return UNKNOWN;
  }
}
