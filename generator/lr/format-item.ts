import type { Item } from '../model/automaton.js';
import type { Grammar, Use } from '../model/grammar.js';

export function formatUse(grammar: Grammar, use: Use): string {
  return (use.kind === 'token' ? grammar.tokens[use.token]! : grammar.rules[use.rule]!).display;
}

/** As in `expr : expr . '+' expr`. */
export function formatItem(grammar: Grammar, { production, dot }: Item, mark = '.'): string {
  const { rule, uses } = grammar.productions[production]!;
  const symbols = uses.map((use) => formatUse(grammar, use));
  symbols.splice(dot, 0, mark);
  return `${grammar.rules[rule]!.display} : ${symbols.join(' ')}`;
}
