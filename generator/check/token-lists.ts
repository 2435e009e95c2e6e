// Applies precedence lines, `%skip`, `%contextual` and the directives for modes to their tokens.

import { Speller } from '../../terminal/index.js';
import type { Span } from '../model/diagnostic.js';
import { DEFAULT_MODE, type ModeChange, type ModeId } from '../model/grammar.js';
import type { Log } from '../read/log.js';
import type { TokenList, Word } from '../read/syntax.js';
import { describe, type TokenEntry, type TokenTable } from './tokens.js';

/** Returns the names of the modes. */
export function applyTokenLists(
  lists: readonly TokenList[],
  table: TokenTable,
  log: Log,
): string[] {
  const modes = numberModes(lists, log);
  const listedModes = new Map<TokenEntry, Set<ModeId>>();
  const changes = new Map<TokenEntry, ModeChange[]>();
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

  function apply(list: TokenList, token: TokenEntry, span: Span): void {
    if (list.role === 'precedence') {
      const { associativity } = list;
      if (isFirst('a precedence', token, span)) token.precedence = { level, associativity };
    } else if (token.matches.length === 0) {
      log.error(span, `${list.role} doesn't apply to ${describe(token)}, which has no pattern`);
    } else if (list.role === '%mode') {
      const mode = modes.get(list.mode.text) ?? DEFAULT_MODE;
      listedModes.set(token, (listedModes.get(token) ?? new Set<ModeId>()).add(mode));
    } else if (list.role === '%push' || list.role === '%pop') {
      const change: ModeChange =
        list.role === '%push'
          ? { kind: 'push', mode: modes.get(list.mode.text) ?? DEFAULT_MODE }
          : { kind: 'pop' };
      if (isFirst('a change of mode', token, span)) changes.set(token, [change]);
    } else if (list.role === '%skip' ? token.contextual : token.skip) {
      log.error(span, `${describe(token)} can't be both skipped and contextual`);
    } else {
      token[list.role === '%skip' ? 'skip' : 'contextual'] = true;
    }
  }

  for (const list of lists) {
    if (list.role === 'precedence') level++;
    for (const mention of list.tokens) {
      const token = table.find(mention);
      if (token) apply(list, token, mention.span);
    }
  }
  for (const [token, listed] of listedModes) token.modes = [...listed].sort((a, b) => a - b);
  const inEveryMode = (own: ModeChange[]): ModeChange[][] => Array.from(modes, () => own);
  const none = inEveryMode([]);
  for (const token of table.entries) {
    token.modeChanges = changes.has(token) ? inEveryMode(changes.get(token)!) : none;
  }
  return [...modes.keys()];
}

function numberModes(lists: readonly TokenList[], log: Log): Map<string, ModeId> {
  const modes = new Map([['default', DEFAULT_MODE]]);
  const unentered = new Map<string, Word>();
  for (const list of lists) {
    if (list.role !== '%mode' || modes.has(list.mode.text)) continue;
    modes.set(list.mode.text, modes.size);
    unentered.set(list.mode.text, list.mode);
  }

  const speller = new Speller();
  const names = Array.from(modes.keys(), (text) => ({ text }));
  for (const list of lists) {
    if (list.role !== '%push') continue;
    const { text, span } = list.mode;
    const meant = modes.has(text) ? text : speller.closest(text, () => names)?.text;
    if (meant !== undefined) unentered.delete(meant);
    if (meant === text) continue;
    const advice = meant ? `did you mean '${meant}'?` : `list its tokens with %mode ${text}`;
    log.error(span, `undefined mode '${text}'; ${advice}`);
  }
  for (const { text, span } of unentered.values()) {
    log.warn(span, `mode '${text}' is unused: no %push enters it`);
  }
  return modes;
}
