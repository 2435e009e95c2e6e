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
/** It has one production `$accept : goal $end` for each goal. */
export const ACCEPT_RULE: RuleId = 0;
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

export type ModeChange =
  { readonly kind: 'pop' } | { readonly kind: 'push' | 'switch'; readonly mode: ModeId };

/** How a `%counted` token is measured. */
export interface Counted {
  /** The named group, in an earlier token, whose text is the length in bytes. */
  readonly group: string;
  readonly radix: 10 | 16;
  /** The most bytes in one token, if the body may come as several. */
  readonly pieceSize: number | undefined;
  readonly span: Span;
}

export interface Token {
  /** Unique. How `pushToken` and `expected` spell it: its name, a literal's text, or `/pattern/`. */
  readonly name: string;
  /** How the grammar and messages spell it: `Name`, `'+'`, `/[0-9]+/`, `end of input`. */
  readonly display: string;
  readonly span: Span;
  /** The token matches any of these. None for a declared token, `error`, the end or a precedence. */
  readonly matches: readonly Match[];
  readonly skip: boolean;
  readonly contextual: boolean;
  readonly precedence: Precedence | undefined;
  /** The modes in which it matches. */
  readonly modes: readonly ModeId[];
  /** By the mode in which it is read: what it does to the stack of modes, in statement order. */
  readonly modeChanges: readonly (readonly ModeChange[])[];
  /** From `%label`: what a parser's messages call it. */
  readonly label: string | undefined;
  readonly counted: Counted | undefined;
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
   * For `%nobreak`: one empty production, which may be reduced only if no line break lies between
   * the last token and the next.
   */
  readonly noBreak: boolean;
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

/** From `%indent` and `%brackets`. */
export interface Layout {
  readonly newline: TokenId;
  readonly indent: TokenId;
  readonly dedent: TokenId;
  /** Each opener with its closer. */
  readonly brackets: readonly (readonly [TokenId, TokenId])[];
}

/** From `%insert`. */
export interface Insertion {
  readonly token: TokenId;
  /** It may be inserted before these with no line break. */
  readonly before: readonly TokenId[];
  /** It is inserted at a line break after these, even where the next token could be taken. */
  readonly after: readonly TokenId[];
}

export interface Goal {
  readonly name: string;
  /** Its `$accept : goal $end`, which may wrap the root. */
  readonly production: ProductionId;
  readonly rootTypes: readonly string[];
}

export interface Grammar {
  /** After the end and `error`, in order of definition, which settles ties in the scanner. */
  readonly tokens: readonly Token[];
  readonly rules: readonly Rule[];
  /** In source order, which settles reduce/reduce conflicts. Those of the goals come first. */
  readonly productions: readonly Production[];
  /** Mode names; the first is `default`. */
  readonly modes: readonly string[];
  /** The modes that the input may end in, besides the default. */
  readonly endModes: readonly ModeId[];
  /** From `%end`. */
  readonly endToken: TokenId | undefined;
  readonly layout: Layout | undefined;
  readonly insertion: Insertion | undefined;
  /** What `{Name}` stands for inside a pattern. */
  readonly fragments: ReadonlyMap<string, Match>;
  readonly nodeTypes: readonly NodeType[];
  /** The first is the default. Goal `i` has production `i`, and starts in the parser's state `i`. */
  readonly goals: readonly Goal[];
  /** Those of the default goal. */
  readonly rootTypes: readonly string[];
  readonly method: 'lalr' | 'ielr';
  /** Conflicts are left open, for the parser to settle by reading on. */
  readonly glr: boolean;
  readonly expect:
    | { readonly shiftReduce: number; readonly reduceReduce: number; readonly span: Span }
    | undefined;
}
