// Rules between PBNF and BNF: each alternative is a regular expression over uses of symbols.

import type { Span } from '../model/diagnostic.js';
import type { Production, Rule, RuleId, TokenId, Use } from '../model/grammar.js';

/** Once or more. */
export interface Loop {
  readonly kind: 'loop';
  readonly body: Term;
  readonly display: string;
  readonly span: Span;
}

export type Term =
  | Use
  | Loop
  | { readonly kind: 'sequence' | 'choice'; readonly terms: readonly Term[] }
  /** A `%prec`. It matches nothing, and the last one passed counts. */
  | { readonly kind: 'precedence'; readonly token: TokenId };

export interface Branch extends Pick<Production, 'node' | 'span'> {
  readonly term: Term;
  /** It was written with no group, `?`, `*` or `+`. */
  readonly plain: boolean;
}

/** Until the last pass, a `RuleId` is an index into a list of these. */
export interface DraftRule extends Omit<Rule, 'yields'> {
  branches: readonly Branch[];
}

export const EMPTY: Term = { kind: 'sequence', terms: [] };

export function sequence(terms: readonly Term[]): Term {
  return combine('sequence', terms);
}

export function choice(terms: readonly Term[]): Term {
  return combine('choice', terms);
}

export function optional(term: Term): Term {
  return choice([term, EMPTY]);
}

function combine(kind: 'sequence' | 'choice', parts: readonly Term[]): Term {
  const terms = parts.flatMap((part) => (part.kind === kind ? part.terms : [part]));
  return terms.length === 1 ? terms[0]! : { kind, terms };
}

export function addHelper(
  rules: DraftRule[],
  traits: Pick<DraftRule, 'display' | 'span'> & Partial<DraftRule>,
): RuleId {
  const usual = { helper: true, hook: undefined, noBreak: false, carriesFields: false };
  return rules.push({ ...usual, branches: [], ...traits }) - 1;
}

export function useOfRule(rule: RuleId, span: Span, field?: string): Use {
  return { kind: 'rule', rule, field, span };
}

/** Every use in a term, in the order written. */
export function usesIn(term: Term, found: Use[] = []): Use[] {
  if (term.kind === 'token' || term.kind === 'rule') found.push(term);
  else if (term.kind === 'loop') usesIn(term.body, found);
  else if (term.kind !== 'precedence') for (const inner of term.terms) usesIn(inner, found);
  return found;
}

/** The same for uses that parse alike. */
export function symbolKey(use: Use): string {
  return use.kind === 'token' ? `t${use.token}` : `r${use.rule}`;
}

/** The same for uses that parse alike and build the same. */
export function useKey(use: Use): string {
  const leaf = use.kind === 'token' && use.leaf !== undefined ? JSON.stringify(use.leaf) : '';
  return `${use.field ?? ''}:${symbolKey(use)}${leaf}`;
}
