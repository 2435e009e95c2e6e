// A checked grammar in plain BNF: what lowering hands to every later stage.

import type { Span } from './diagnostic.js';

/** A number that can't be passed where another kind of number is meant. */
export type Id<Kind extends string> = number & { readonly idKind?: Kind };

/** An index into `Grammar.tokens`. */
export type TokenId = Id<'token'>;
/** An index into `Grammar.rules`. */
export type RuleId = Id<'rule'>;
/** An index into `Grammar.productions`. */
export type ProductionId = Id<'production'>;
/** An index into `Grammar.modes`. */
export type ModeId = Id<'mode'>;

export const END_TOKEN: TokenId = 0;
/** yacc's `error`. It exists whether or not the grammar uses it. */
export const ERROR_TOKEN: TokenId = 1;
/** `$accept : goal $end`, the only production of rule 0. */
export const ACCEPT_PRODUCTION: ProductionId = 0;
export const DEFAULT_MODE: ModeId = 0;

export interface Precedence {
  /** Higher binds tighter. */
  readonly level: number;
  readonly associativity: 'left' | 'right' | 'none';
}

export interface LiteralMatch {
  readonly kind: 'literal';
  /** With its escapes resolved. */
  readonly text: string;
  readonly ignoreCase: boolean;
  readonly span: Span;
}

export interface PatternMatch {
  readonly kind: 'pattern';
  /** As written between the slashes, or a whole `[class]`. */
  readonly source: string;
  readonly ignoreCase: boolean;
  readonly dotAll: boolean;
  /** Covers exactly `source`, so that a fault inside it can be pointed at. */
  readonly span: Span;
}

export type Match = LiteralMatch | PatternMatch;

export interface Token {
  /** Unique. How `pushToken` and `expected` spell it: its name, a literal's text, or `/pattern/`. */
  readonly name: string;
  /** How the grammar and messages spell it: `Name`, `'+'`, `/[0-9]+/`, `end of input`. */
  readonly display: string;
  readonly span: Span;
  /** The token matches any of these. None for `%token`, `error`, the end or a mere precedence. */
  readonly matches: readonly Match[];
  readonly skip: boolean;
  readonly contextual: boolean;
  readonly precedence: Precedence | undefined;
  /** The modes in which it matches. */
  readonly modes: readonly ModeId[];
  /** The mode it pushes, or that it pops one. */
  readonly modeChange: ModeId | 'pop' | undefined;
}

export interface Rule {
  /** As the user wrote it: `expr`, `list<expr, ','>`, or for a helper `(',' expr)+` or `#name`. */
  readonly display: string;
  readonly span: Span;
  /** Made by lowering, not named by the user. */
  readonly helper: boolean;
  /** For `#name`: one empty production, whose reduction calls this hook. */
  readonly hook: string | undefined;
  /**
   * A helper whose nodes go to more than one field, or only partly or never to one. Its
   * productions name the fields, and a use of it names none. Such a helper stands only in
   * productions of the form `fields` and in other helpers like it.
   */
  readonly carriesFields: boolean;
  /** The node types it can hand to its parent. */
  readonly yields: readonly string[];
}

interface UseBase {
  /** The field that takes every node this symbol yields. */
  readonly field: string | undefined;
  readonly span: Span;
}

export interface TokenUse extends UseBase {
  readonly kind: 'token';
  readonly token: TokenId;
  /** The type of the leaf it leaves here, if any. None where its node would leave it out. */
  readonly leaf: string | undefined;
}

export interface RuleUse extends UseBase {
  readonly kind: 'rule';
  readonly rule: RuleId;
}

/** One symbol on a production's right side. */
export type Use = TokenUse | RuleUse;

export interface Production {
  readonly rule: RuleId;
  readonly uses: readonly Use[];
  readonly precedence: Precedence | undefined;
  /** The node it makes. Without one, it hands its nodes up. */
  readonly node:
    { readonly type: string; readonly form: 'leaf' | 'children' | 'fields' } | undefined;
  /** The alternative, as the user wrote it, that it came from: for a shared loop, the first. */
  readonly span: Span;
}

export interface Field {
  readonly name: string;
  readonly count: 'one' | 'optional' | 'many';
  readonly types: readonly string[];
}

/** Every form that nodes of one type take. All of its alternatives with fields share one shape. */
export interface NodeType {
  readonly name: string;
  readonly leaf: boolean;
  readonly fields: readonly Field[] | undefined;
  readonly children:
    | {
        readonly types: readonly string[];
        /** The types at each place, where the number of children never varies. */
        readonly places: readonly (readonly string[])[] | undefined;
      }
    | undefined;
}

export interface Grammar {
  /** After the end and `error`, in order of definition, which settles ties in the scanner. */
  readonly tokens: readonly Token[];
  readonly rules: readonly Rule[];
  /** In source order, which settles reduce/reduce conflicts. Production 0 may wrap the root. */
  readonly productions: readonly Production[];
  /** Mode names; the first is `default`. */
  readonly modes: readonly string[];
  /** What `{Name}` stands for inside a pattern. */
  readonly fragments: ReadonlyMap<string, Match>;
  readonly nodeTypes: readonly NodeType[];
  readonly rootTypes: readonly string[];
  readonly method: 'lalr' | 'ielr';
  readonly expect:
    | { readonly shiftReduce: number; readonly reduceReduce: number; readonly span: Span }
    | undefined;
}
