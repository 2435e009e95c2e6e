// Applies precedence lines, `%skip`, `%contextual` and `%label` to their tokens.

import type { Span } from '../model/diagnostic.js';
import type { Log } from '../read/log.js';
import type { Syntax, TokenList } from '../read/syntax.js';
import { checkHasText, describe, type TokenEntry, type TokenTable } from './tokens.js';

export function applyTokenLists({ tokenLists, files }: Syntax, table: TokenTable, log: Log): void {
  const given = new Map<string, Span>();
  let level = 0;

  /** A file says a thing once, and overrules those that rank below it. */
  function holds(property: string, token: TokenEntry, span: Span): boolean {
    const key = `${token.id} ${property}`;
    const first = given.get(key);
    const lead = first ? files.rankOf(span.start) - files.rankOf(first.start) : 1;
    if (lead > 0) given.set(key, span);
    if (first && lead === 0) {
      const note = { message: 'it is given here', span: first };
      log.error(span, `${describe(token)} already has ${property}`, note);
    }
    return lead > 0;
  }

  function mark(role: '%skip' | '%contextual', token: TokenEntry, span: Span): void {
    if (!checkHasText(token, role, span, log)) return;
    if (token.counted) {
      log.error(span, `${role} doesn't apply to ${describe(token)}, which is counted`);
    } else if (role === '%skip' ? token.contextual : token.skip) {
      log.error(span, `${describe(token)} can't be both skipped and contextual`);
    } else {
      token[role === '%skip' ? 'skip' : 'contextual'] = true;
    }
  }

  function apply(list: TokenList, token: TokenEntry, span: Span): void {
    if (list.role === 'precedence') {
      const { associativity } = list;
      if (holds('a precedence', token, span)) token.precedence = { level, associativity };
    } else if (list.role === '%label') {
      if (holds('a label', token, span)) token.label = list.text;
    } else if (list.role === '%skip' || list.role === '%contextual') {
      mark(list.role, token, span);
    }
  }

  for (const list of tokenLists) {
    if (list.role === 'precedence') level++;
    for (const { token, span } of table.findAll(list.tokens)) apply(list, token, span);
  }
}
