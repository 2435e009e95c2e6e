// Warns of rules that no goal reaches, and of tokens that nothing mentions. An imported file
// may offer more than is needed, so its own get no warning.

import type { Diagnostic, Span } from '../model/diagnostic.js';
import type { Log } from '../read/log.js';
import { mentionsIn, type Mention, type Syntax } from '../read/syntax.js';
import type { Definitions } from './definitions.js';
import type { Corrections } from './references.js';
import { describe, type TokenTable } from './tokens.js';

/** The scanner tells of unused fragments, and doesn't know which ones were imported. */
export function spareImportedFragments(
  diagnostics: readonly Diagnostic[],
  { fragments, files }: Syntax,
): Diagnostic[] {
  const imported = new Set(
    fragments.map(({ match }) => match.span).filter(({ start }) => files.isImported(start)),
  );
  return diagnostics.filter(({ severity, span }) => severity === 'error' || !imported.has(span));
}

export function warnOfUnused(
  syntax: Syntax,
  { rules }: Definitions,
  goals: readonly string[],
  table: TokenTable,
  corrections: Corrections,
  log: Log,
): void {
  if (goals.length === 0) return;
  // What a misspelt name was meant to be counts as used, so that one slip gives one message.
  const correct = (mention: Mention): Mention => {
    return { ...mention, text: corrections.get(mention.text) ?? mention.text };
  };
  const mentionsOf = new Map<string, Mention[]>();
  for (const rule of syntax.rules) {
    const mentions = mentionsOf.get(rule.name.text) ?? [];
    for (const { mention } of mentionsIn(rule)) mentions.push(correct(mention));
    mentionsOf.set(rule.name.text, mentions);
  }

  const isOwn = (span: Span): boolean => !syntax.files.isImported(span.start);
  const marked = syntax.rules.flatMap(({ name, goalMark }) =>
    goalMark && isOwn(goalMark) ? [name.text] : [],
  );
  const reached = new Set([...goals, ...marked]);
  for (const name of reached) {
    for (const { text } of mentionsOf.get(name) ?? []) reached.add(text);
  }
  const reason =
    goals.length > 1 ? 'no goal reaches it' : `the goal '${goals[0]}' never reaches it`;
  for (const { name } of rules.values()) {
    if (reached.has(name.text) || name.text === 'error' || !isOwn(name.span)) continue;
    log.warn(name.span, `rule '${name.text}' is unused: ${reason}`);
  }

  const inPrecedence = syntax.tokenLists.flatMap((list) =>
    list.role === 'precedence' ? list.tokens : [],
  );
  const mentions = [...mentionsOf.values(), inPrecedence].flat();
  const used = new Set(mentions.map((mention) => table.find(mention)));
  const meant = new Set(corrections.values());
  for (const token of table.entries) {
    const isProduced = token.matches.length > 0 || (token.declaredBy ?? '%token') !== '%token';
    if (used.has(token) || meant.has(token.name) || token.skip || !isProduced) continue;
    if (isOwn(token.span))
      log.warn(token.span, `${describe(token)} is unused: no rule mentions it`);
  }
}
