// Quotes the grammar as its author wrote it, though lowering has since written out `?` and groups.

import { formatItem } from '../lr/index.js';
import type { Item } from '../model/automaton.js';
import type { Span } from '../model/diagnostic.js';
import type { Grammar, ProductionId, TokenId } from '../model/grammar.js';
import { MARK, spellTokens } from './trees.js';

/** On either side of the mark. */
const MAX_QUOTED = 120;
const MAX_LISTED = 24;

export class Quoter {
  private readonly grammar: Grammar;
  private readonly source: string;
  /** By where an alternative starts: the rule that it was written in. */
  private readonly owners = new Map<number, string>();

  constructor(grammar: Grammar, source: string) {
    this.grammar = grammar;
    this.source = source;
    for (const { rule, span } of grammar.productions) {
      const { helper, display } = grammar.rules[rule]!;
      if (!helper) this.owners.set(span.start, display);
    }
  }

  /** The alternative that an item came from, marked at its dot. */
  item(item: Item): string {
    const { rule, uses, span } = this.grammar.productions[item.production]!;
    const { helper, display } = this.grammar.rules[rule]!;
    const owner = helper ? this.owners.get(span.start) : display;
    const at = uses[item.dot]?.span.start ?? uses.at(-1)?.span.end ?? span.start;
    // The argument of a rule with parameters stands somewhere else in the text.
    if (owner === undefined || at < span.start || at > span.end) {
      return formatItem(this.grammar, item, MARK);
    }
    let [before, after] = [this.text(span.start, at), this.text(at, span.end)];
    if (before.length > MAX_QUOTED) before = before.slice(-MAX_QUOTED).replace(/^\S*/, '...');
    if (after.length > MAX_QUOTED) after = after.slice(0, MAX_QUOTED).replace(/\S*$/, '...');
    return [owner, ':', before, MARK, after].filter((part) => part !== '').join(' ');
  }

  /** The same, for a production that is ready to be reduced. */
  complete(production: ProductionId): string {
    return this.item({ production, dot: this.grammar.productions[production]!.uses.length });
  }

  /** What a message about the production should underline. */
  spanOf(production: ProductionId): Span {
    const { rule, span } = this.grammar.productions[production]!;
    const owner = this.grammar.rules[rule]!;
    return owner.helper ? owner.span : span;
  }

  tokens(tokens: Iterable<TokenId>): string {
    const all = [...new Set(tokens)].sort((a, b) => a - b);
    const words = spellTokens(this.grammar, all.slice(0, MAX_LISTED));
    return [...words, ...(all.length > MAX_LISTED ? ['...'] : [])].join(' ');
  }

  private text(start: number, end: number): string {
    return this.source.slice(start, end).replace(/\s+/g, ' ').trim();
  }
}
