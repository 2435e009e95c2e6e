// A grammar as it was written, sorted by kind of statement. No name is resolved yet.

import type { Span } from '../model/diagnostic.js';
import type { Counted, Grammar, Match, Precedence } from '../model/grammar.js';
import type { FileSet } from './file-set.js';

export interface Word {
  readonly text: string;
  readonly span: Span;
}

/** A token, rule or parameter, by name. */
export interface Reference extends Word {
  readonly kind: 'name';
  readonly operands: readonly Operand[];
}

/** A literal, pattern or class; `text` is its spelling. */
export interface Inline extends Word {
  readonly kind: 'inline';
  readonly match: Match;
  /** What `"x"` leaves. */
  readonly leaf: string | undefined;
}

/** Either way to mention a token. */
export type Mention = Reference | Inline;

export type Operand =
  | Mention
  | { readonly kind: 'hook'; readonly name: string; readonly span: Span }
  | { readonly kind: 'noBreak'; readonly span: Span }
  | { readonly kind: 'group'; readonly alternatives: readonly Alternative[]; readonly span: Span };

export interface Element {
  readonly label: Word | undefined;
  readonly operand: Operand;
  readonly repeat: '?' | '*' | '+' | undefined;
  readonly span: Span;
}

export interface Alternative {
  readonly elements: readonly Element[];
  readonly precedence: Mention | undefined;
  readonly node: string | undefined;
  readonly span: Span;
}

export interface RuleDefinition {
  readonly name: Word;
  readonly parameters: readonly Word[];
  /** Where its `$` stands. */
  readonly goalMark: Span | undefined;
  /** Where its `!` stands. */
  readonly leafMark: Span | undefined;
  /** Its name, if it is defined with `:=`. */
  readonly node: string | undefined;
  /** Those that name no node have the rule's. */
  readonly alternatives: readonly Alternative[];
  /** Its definition, and then each `|=` that adds to it. */
  readonly statements: readonly Span[];
}

export type Declarer = '%token' | '%end' | '%indent' | '%insert' | '%counted';

export interface TokenDefinition {
  readonly name: Word;
  /** None for a token that a directive declares. */
  readonly matches: readonly Match[];
  /** Its definition's only form, if that is a literal. It spells the token, whatever `|=` adds. */
  readonly alias?: Match | undefined;
  readonly leaf: string | undefined;
  readonly declaredBy?: Declarer;
  readonly counted?: Counted;
}

export interface FragmentDefinition {
  readonly name: Word;
  readonly match: Match;
}

export type Definition =
  | ({ readonly kind: 'rule' } & RuleDefinition)
  | ({ readonly kind: 'token' } & TokenDefinition)
  | ({ readonly kind: 'fragment' } & FragmentDefinition);

/** A definition that changes another of the same name. */
export type Amendment = Definition & { readonly by: '|=' | '%replace' };

/** A statement that says one thing about several tokens. */
export type TokenList = { readonly tokens: readonly Mention[] } & (
  | { readonly role: 'precedence'; readonly associativity: Precedence['associativity'] }
  | { readonly role: '%skip' | '%contextual' | '%brackets' }
  | { readonly role: '%mode'; readonly mode: Word; readonly mayEnd: boolean }
  /** With nothing `within`, the change is made whichever mode the token is read in. */
  | { readonly role: '%push' | '%switch'; readonly mode: Word; readonly within: readonly Word[] }
  | { readonly role: '%pop'; readonly within: readonly Word[] }
  /** Its one token is the line end. */
  | { readonly role: '%indent'; readonly indent: Word; readonly dedent: Word }
  | { readonly role: '%insert'; readonly side: 'before' | 'after' }
  | { readonly role: '%label'; readonly text: string }
);

/** Each list is in the order of reading, with an imported file in place of its `%import`. */
export interface Syntax {
  readonly files: FileSet;
  readonly rules: RuleDefinition[];
  readonly tokens: TokenDefinition[];
  readonly fragments: FragmentDefinition[];
  readonly tokenLists: TokenList[];
  /** From `%start`. */
  readonly starts: Word[];
  method: Grammar['method'] | undefined;
  /** Where `%glr` stands. */
  glr: Span | undefined;
  expect: Grammar['expect'];
}

export function isTokenName(name: string): boolean {
  return /^[A-Z]/.test(name);
}

/** Everything that a rule's alternatives mention, however deep, but for its own parameters. */
export function mentionsIn(rule: RuleDefinition): { mention: Mention; inPrec: boolean }[] {
  const parameters = new Set(rule.parameters.map(({ text }) => text));
  const found: { mention: Mention; inPrec: boolean }[] = [];

  function visitOperand(operand: Operand, inPrec = false): void {
    if (operand.kind === 'group') operand.alternatives.forEach(visitAlternative);
    else if (operand.kind === 'inline') found.push({ mention: operand, inPrec });
    else if (operand.kind === 'name') {
      if (!parameters.has(operand.text)) found.push({ mention: operand, inPrec });
      for (const inner of operand.operands) visitOperand(inner);
    }
  }

  function visitAlternative({ elements, precedence }: Alternative): void {
    for (const { operand } of elements) visitOperand(operand);
    if (precedence) visitOperand(precedence, true);
  }

  rule.alternatives.forEach(visitAlternative);
  return found;
}
