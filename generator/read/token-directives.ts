// Reads the directives that hold words of their own, such as `in` and `before`. Those words are
// reserved nowhere else: they read as rules, which these directives never take.

import { spellLimit } from '../model/diagnostic.js';
import type { Nodes } from '../../generated/pbnf.js';
import { readMentions } from './alternatives.js';
import { usageOf } from './directives.js';
import { readInline } from './inline.js';
import { MAX_PIECE_SIZE, MIN_PIECE_SIZE } from './limits.js';
import type { Log } from './log.js';
import type { Declarer, Mention, Syntax, TokenDefinition } from './syntax.js';
import { spanOf, wordOf, type NameNode } from './tree.js';

export function declare(name: NameNode, declaredBy: Declarer): TokenDefinition {
  return { name: wordOf(name), matches: [], leaf: undefined, declaredBy };
}

export function readModeChange(node: Nodes['modeChange'], syntax: Syntax, log: Log): void {
  const role = node.role.type;
  const words = readMentions(node.words, log);
  const split = words.findIndex(({ text }) => text === 'in');
  const tokens = split < 0 ? words : words.slice(0, split);
  const within = split < 0 ? [] : words.slice(split + 1);
  const stray = within.find(({ kind }) => kind !== 'name');
  if (split >= 0 && (tokens.length === 0 || within.length === 0 || stray)) {
    const message =
      "'in' stands between the tokens and the names of the modes that they are read in";
    log.fatal((stray ?? words[split]!).span, message, ...usageOf(role));
  } else if (role === '%pop') {
    syntax.tokenLists.push({ role, tokens, within });
  } else {
    syntax.tokenLists.push({ role, mode: wordOf(node.mode!), tokens, within });
  }
}

export function readInsertion(node: Nodes['insertion'], syntax: Syntax, log: Log): void {
  syntax.tokens.push(declare(node.name, '%insert'));
  const lists: { side: 'before' | 'after'; word: Mention; tokens: Mention[] }[] = [];
  for (const word of readMentions(node.words, log)) {
    if (word.text === 'before' || word.text === 'after') {
      lists.push({ side: word.text, word, tokens: [] });
    } else if (lists.length > 0) {
      lists.at(-1)!.tokens.push(word);
    } else {
      log.fatal(word.span, "expected 'before', 'after' or ';'", ...usageOf('%insert'));
      return;
    }
  }
  for (const { side, word, tokens } of lists) {
    if (tokens.length === 0) log.error(word.span, `'${side}' needs at least one token`);
    syntax.tokenLists.push({ role: '%insert', side, tokens });
  }
}

export function readCounted(node: Nodes['counted'], syntax: Syntax, log: Log): void {
  let radix: 10 | 16 = 10;
  let pieceSize: number | undefined;
  for (const option of node.options) {
    if (option.text === 'hex' && radix === 10) {
      radix = 16;
    } else if (option.type === 'Number' && pieceSize === undefined) {
      pieceSize = Number(option.text);
      if (pieceSize >= MIN_PIECE_SIZE && pieceSize <= MAX_PIECE_SIZE) continue;
      const most = spellLimit(MAX_PIECE_SIZE);
      log.error(spanOf(option), `a piece has from ${MIN_PIECE_SIZE} to ${most} bytes`);
    } else {
      const message = "after the group's name, %counted takes only hex and the size of a piece";
      log.error(spanOf(option), `${message}, once each`, ...usageOf('%counted'));
    }
  }
  const counted = { group: node.group.text, radix, pieceSize, span: spanOf(node.group) };
  syntax.tokens.push({ ...declare(node.name, '%counted'), leaf: node.name.text, counted });
}

export function readLabel(node: Nodes['label'], syntax: Syntax, log: Log): void {
  const { match, span } = readInline(node.text, log);
  const text = match.kind === 'literal' ? match.text : '';
  if (match.ignoreCase) log.error(span, 'a label takes no flag');
  else if (text.trim() === '') log.error(span, "a label can't be blank");
  else if (/\p{Cc}/u.test(text)) log.error(span, "a label can't hold a control character");
  syntax.tokenLists.push({ role: '%label', text, tokens: readMentions([node.token], log) });
}
