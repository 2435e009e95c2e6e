// What passes between the page and its worker. Long lists go as columns of integers, which cost
// the page nothing to receive.

import type { Span } from '../../generator/model/diagnostic.js';
import type { Completion } from '../../runtime/index.js';
import type { Problem } from '../pbnf/problems.js';

/** All that the user has written: what a link holds, and what a reload brings back. */
export interface Draft {
  /** The grammar's file name. */
  readonly name: string;
  readonly grammar: string;
  readonly input: string;
  /** The texts that `%import` can reach, by their paths from the grammar. */
  readonly imports: Readonly<Record<string, string>>;
  /** A goal other than the default. */
  readonly start?: string | undefined;
}

export type View = 'tree' | 'tokens' | 'trace' | 'diagrams' | 'types';

export interface Spans {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** There were more than are kept. */
  readonly isCut: boolean;
}

export const NODE_FORMS = ['branch', 'leaf', 'inserted', 'skipped'] as const;

/** Nodes and repairs, each before those below it. */
export interface FlatTree extends Spans {
  readonly depths: Int32Array;
  /** Indexes into `NODE_FORMS`. */
  readonly forms: Int32Array;
  /** Both index `names`. */
  readonly types: Int32Array;
  readonly fields: Int32Array;
  readonly names: readonly string[];
}

export const TOKEN_LOOKS = ['plain', 'keyword', 'literal', 'number', 'comment'] as const;

export interface Tokens extends Spans {
  /** Indexes into `names`. */
  readonly types: Int32Array;
  readonly names: readonly string[];
  /** Indexes into `TOKEN_LOOKS`. Only what is skipped is a comment. */
  readonly looks: Int32Array;
}

/** A line's span is that of the token last read. */
export interface Trace extends Spans {
  readonly lines: readonly string[];
}

export interface Diagram {
  readonly name: string;
  readonly title: string;
  /** Missing if it is too large to draw. */
  readonly svg: string | undefined;
  /** Its name in the grammar, unless it is imported. */
  readonly span: Span | undefined;
}

export interface InputError extends Span {
  readonly message: string;
}

export interface Parse {
  readonly errors: readonly InputError[];
  readonly tree: FlatTree;
  readonly tokens: Tokens;
}

/** While the grammar has errors, all but `problems` comes from the last one that gave a parser. */
export interface Outcome {
  readonly problems: readonly Problem[];
  readonly isStale: boolean;
  readonly summary?: string;
  readonly goals?: readonly string[];
  readonly parse?: Parse;
  /** These three are made only for the view that shows them. */
  readonly trace?: Trace;
  readonly diagrams?: readonly Diagram[];
  readonly types?: string;
}

export interface Calls {
  run(draft: Draft, view: View): Promise<Outcome>;
  complete(draft: Draft, offset: number): Promise<Completion | undefined>;
  /** The generated module, unless the grammar has errors. */
  module(draft: Draft): Promise<string | undefined>;
}

export interface Request<Name extends keyof Calls = keyof Calls> {
  readonly name: Name;
  readonly args: Parameters<Calls[Name]>;
}

export type Reply = { readonly value: unknown } | { readonly failure: string };
