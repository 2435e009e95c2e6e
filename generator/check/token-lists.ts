// Applies precedence lines, `%skip`, `%contextual` and `%label` to their tokens.

import type { Span } from '../model/diagnostic.js';
import type { Log } from '../read/log.js';
import type { TokenList } from '../read/syntax.js';
import { checkHasText, describe, type TokenEntry, type TokenTable } from './tokens.js';

export function applyTokenLists(lists: readonly TokenList[], table: TokenTable, log: Log): void {
  const given = new Map<string, Span>();
  let level = 0;

  function isFirst(property: string, token: TokenEntry, span: Span): boolean {
    const key = `${token.id} ${property}`;
    const first = given.get(key);
    if (first) {
      const note = { message: 'it is given here', span: first };
      log.error(span, `${describe(token)} already has ${property}`, note);
    } else {
      given.set(key, span);
    }
    return !first;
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
      if (isFirst('a precedence', token, span)) token.precedence = { level, associativity };
    } else if (list.role === '%label') {
      if (isFirst('a label', token, span)) token.label = list.text;
    } else if (list.role === '%skip' || list.role === '%contextual') {
      mark(list.role, token, span);
    }
  }

  for (const list of lists) {
    if (list.role === 'precedence') level++;
    for (const { token, span } of table.findAll(list.tokens)) apply(list, token, span);
  }
}
