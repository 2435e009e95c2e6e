// Gathers `%end`, `%indent`, `%brackets` and `%insert`: the tokens of no width, and what places them.

import type { Span } from '../model/diagnostic.js';
import type { Grammar, Insertion, Layout, TokenId } from '../model/grammar.js';
import type { Log } from '../read/log.js';
import type { Mention, Syntax, TokenList } from '../read/syntax.js';
import { checkHasText, describe, type TokenEntry, type TokenTable } from './tokens.js';

export type Placements = Pick<Grammar, 'endToken' | 'layout' | 'insertion'>;

export function gatherPlacements(syntax: Syntax, table: TokenTable, log: Log): Placements {
  function declaredBy(directive: '%end' | '%insert'): TokenEntry | undefined {
    const all = table.entries.filter((token) => token.declaredBy === directive);
    return theOnly(directive, all, ({ span }) => span, log);
  }
  const inserted = declaredBy('%insert');
  return {
    endToken: declaredBy('%end')?.id,
    layout: gatherLayout(syntax.tokenLists, table, log),
    insertion: inserted && gatherInsertion(inserted.id, syntax.tokenLists, table, log),
  };
}

function theOnly<Item>(
  directive: string,
  [first, ...others]: readonly Item[],
  spanOf: (item: Item) => Span,
  log: Log,
): Item | undefined {
  for (const other of others) {
    const note = { message: 'it is first given here', span: spanOf(first!) };
    log.error(spanOf(other), `${directive} is given twice`, note);
  }
  return first;
}

/** The token, if it is one that the scanner hands to the parser. */
function findScanned(
  mention: Mention,
  role: string,
  table: TokenTable,
  log: Log,
): TokenEntry | undefined {
  const token = table.find(mention);
  if (!token || !checkHasText(token, role, mention.span, log)) return undefined;
  if (!token.skip) return token;
  log.error(mention.span, `${role} doesn't apply to ${describe(token)}, which is skipped`);
  return undefined;
}

function gatherLayout(
  lists: readonly TokenList[],
  table: TokenTable,
  log: Log,
): Layout | undefined {
  const indents = lists.filter((list) => list.role === '%indent');
  const pairLists = lists.filter((list) => list.role === '%brackets');
  const list = theOnly('%indent', indents, ({ tokens }) => tokens[0]!.span, log);
  if (!list) {
    const message = '%brackets says where line ends are skipped under %indent, which is missing';
    if (pairLists[0]) log.error(pairLists[0].tokens[0]!.span, message);
    return undefined;
  }
  const newline = findScanned(list.tokens[0]!, '%indent', table, log);
  if (newline?.counted) {
    log.error(
      list.tokens[0]!.span,
      `%indent doesn't apply to ${describe(newline)}, which is counted`,
    );
  }
  const brackets = gatherBrackets(pairLists, newline, table, log);
  const [indent, dedent] = [list.indent, list.dedent].map(({ text }) => table.named(text)!.id);
  return newline && { newline: newline.id, indent: indent!, dedent: dedent!, brackets };
}

function gatherBrackets(
  lists: readonly TokenList[],
  newline: TokenEntry | undefined,
  table: TokenTable,
  log: Log,
): Layout['brackets'] {
  const parts = new Map([[newline, 'end a line']]);
  function take(mention: Mention, part: string): TokenId | undefined {
    const token = findScanned(mention, '%brackets', table, log);
    if (!token) return undefined;
    const other = parts.get(token) ?? part;
    if (other !== part)
      log.error(mention.span, `${describe(token)} can't both ${other} and ${part}`);
    parts.set(token, other);
    return token.id;
  }

  const pairs = new Map<string, [TokenId, TokenId]>();
  for (const { tokens } of lists) {
    if (tokens.length % 2 === 1) {
      const { text, span } = tokens.at(-1)!;
      log.error(span, `%brackets takes pairs, and ${text} has no closer`);
      continue;
    }
    for (let i = 0; i < tokens.length; i += 2) {
      const open = take(tokens[i]!, 'open brackets');
      const close = take(tokens[i + 1]!, 'close brackets');
      if (open !== undefined && close !== undefined) pairs.set(`${open} ${close}`, [open, close]);
    }
  }
  return [...pairs.values()];
}

function gatherInsertion(
  token: TokenId,
  lists: readonly TokenList[],
  table: TokenTable,
  log: Log,
): Insertion {
  function listed(side: 'before' | 'after'): TokenId[] {
    const ids = lists
      .flatMap((list) => (list.role === '%insert' && list.side === side ? list.tokens : []))
      .flatMap((mention) => findScanned(mention, `'${side}'`, table, log)?.id ?? []);
    return [...new Set(ids)];
  }
  return { token, before: listed('before'), after: listed('after') };
}
