// A grammar and a scanner as their own tools understand them.

import type { Commented, Place } from './log.js';
import type { Pattern } from './patterns/pattern.js';

export type Tool = 'jison' | 'bison';

/** Some of the user's C or JavaScript. */
export interface Code {
  readonly text: string;
  readonly place: Place;
}

interface ElementBase {
  readonly place: Place;
  readonly repeat?: '?' | '*' | '+' | undefined;
  /** A named reference, as in `exp[left]`. */
  readonly alias?: string | undefined;
}

/** In Bison, a character's name keeps its quotes. In Jison, quotes mean nothing. */
export type Element =
  | (ElementBase & { readonly kind: 'symbol'; readonly name: string })
  | (ElementBase & { readonly kind: 'group'; readonly options: readonly (readonly Element[])[] })
  | (ElementBase & { readonly kind: 'action'; readonly code: Code });

export interface Alternative extends Commented {
  readonly elements: readonly Element[];
  /** The token that `%prec` names. */
  readonly precedence?: string | undefined;
  readonly action?: Code | undefined;
}

export interface Rule extends Commented {
  readonly name: string;
  alternatives: Alternative[];
  /** Made to stand for a `?`, `*`, `+` or group. */
  readonly isHelper?: boolean;
}

export interface Level extends Commented {
  readonly operator: '<<' | '>>' | '^^';
  readonly tokens: readonly string[];
}

export interface OldGrammar {
  readonly tool: Tool;
  /** The comments at the top of the file, and warnings about all of it. */
  readonly header: Commented;
  readonly closingComments: readonly string[];
  rules: Rule[];
  readonly levels: Level[];
  /** The first is the default. */
  readonly goals: string[];
  /** Those of `%token`, each with the string that also names it. */
  readonly declared: Map<string, string | undefined>;
  /** Bison's names for the end of the input. */
  readonly endNames: Set<string>;
  /** What the scanner puts before a token's name. */
  tokenPrefix: string;
  method: 'lalr' | 'ielr';
  glr: boolean;
  hasDefaultPrecedence: boolean;
  /** All that is code but no action. */
  readonly code: Code[];
  /** Jison's `%lex` section, between its delimiters. */
  scanner: Place | undefined;
}

export const INITIAL = 'INITIAL';

export interface ScanRule extends Commented {
  readonly states: readonly string[];
  /** None for flex's `<<EOF>>`. */
  readonly pattern: Pattern | undefined;
  /** flex's trailing context, which counts towards the longest match. */
  readonly context?: Pattern | undefined;
  readonly action: Code;
  /** The tool adds it, for text that no rule matches. */
  readonly isDefault?: boolean;
}

export interface Definition extends Commented {
  readonly name: string;
}

export interface OldScanner {
  readonly tool: Tool;
  readonly header: Commented;
  readonly closingComments: readonly string[];
  readonly takesLongest: boolean;
  /** `INITIAL` is the first. */
  readonly states: readonly string[];
  readonly definitions: readonly Definition[];
  readonly rules: readonly ScanRule[];
  /** All that is code but no action. */
  readonly code: readonly Code[];
}

export function symbolsIn(elements: readonly Element[]): (Element & { kind: 'symbol' })[] {
  return elements.flatMap((element) => {
    if (element.kind === 'group') return element.options.flatMap(symbolsIn);
    return element.kind === 'symbol' ? [element] : [];
  });
}

/** The tokens that rules use, in order of appearance, without `error`. */
export function terminalsOf({ rules }: OldGrammar): Set<string> {
  const used = rules.flatMap(({ alternatives }) =>
    alternatives.flatMap(({ elements }) => symbolsIn(elements)),
  );
  const terminals = new Set(used.map(({ name }) => name));
  for (const { name } of [...rules, { name: 'error' }]) terminals.delete(name);
  return terminals;
}
