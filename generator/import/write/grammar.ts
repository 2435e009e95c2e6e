// Puts the output together.

import type { Log } from '../log.js';
import { type Alternative, type OldGrammar, type Rule, symbolsIn } from '../model.js';
import { spellLiteral } from '../patterns/spell.js';
import type { Lexicon } from '../scanner/index.js';
import { commentLines, paragraphs, wrapped } from './layout.js';
import { RuleWriter, writePrecedence } from './rules.js';
import { type Shape, shapeRules } from './shapes.js';
import { Symbols } from './symbols.js';
import { writeTokens } from './tokens.js';

export interface Draft {
  readonly rules: readonly Rule[];
  readonly symbols: Symbols;
  readonly shapes: ReadonlyMap<Alternative, Shape>;
  /** The grammar, with this `%expect` statement if it is given one. */
  text(expectation?: string): string;
}

export function draftGrammar(
  grammar: OldGrammar,
  rules: readonly Rule[],
  lexicon: Lexicon | undefined,
  log: Log,
): Draft {
  const symbols = new Symbols(grammar, rules, lexicon);
  const warnings = { place: grammar.header.place, comments: [] };
  if (lexicon)
    warnOfMissing(rules, symbols, (message, place) => log.warn(warnings, message, place));
  const shapes = shapeRules(rules, symbols);
  const writer = new RuleWriter(symbols, shapes);
  const precedence = writePrecedence(grammar, symbols);
  const ruleBlocks = rules.map((rule) => writer.write(rule, rule.name === grammar.goals[0]));
  const tokenBlocks = lexicon ? writeTokens(lexicon, symbols) : [];

  // A line of precedence declares a name that only %prec uses.
  const named = new Set(
    rules.flatMap(({ alternatives }) => alternatives.map(({ precedence }) => precedence)),
  );
  const used = new Set(
    rules.flatMap(({ alternatives }) => alternatives.flatMap(usesIn)).map(({ name }) => name),
  );
  const ranked = new Set(grammar.levels.flatMap(({ tokens }) => tokens));
  const terminals = [...symbols.terminals];
  const declared = terminals.flatMap(([name, { isDeclared, spelling }]) =>
    isDeclared && (used.has(name) || !named.has(name) || !ranked.has(name)) ? [spelling] : [],
  );
  const labels = terminals.flatMap(([name, { spelling }]) => {
    const label = grammar.declared.get(name)?.slice(1, -1);
    return label && /^[A-Z]/.test(spelling) && spelling !== symbols.end
      ? [`%label ${spelling} ${spellLiteral(label)};`]
      : [];
  });
  const joins = terminals.flatMap(([name, { spelling, members }]) =>
    members.length > 1 && used.has(name)
      ? [wrapped(`${spelling} :`, members.join('\n| ').split('\n'))]
      : [],
  );
  const furtherGoals = grammar.goals.slice(1).map((goal) => symbols.rules.get(goal)!);

  const text = (expectation?: string): string =>
    paragraphs([
      commentLines(grammar.header.comments),
      ...tokenBlocks,
      [...warnings.comments, ...(declared.length > 0 ? [wrapped('%token', declared)] : [])],
      [...(symbols.end ? [`%end ${symbols.end};`] : []), ...labels],
      precedence,
      [
        ...(furtherGoals.length > 0 ? [wrapped('%start', furtherGoals)] : []),
        ...(grammar.method === 'ielr' ? ['%lr ielr;'] : []),
        ...(grammar.glr ? ['%glr;'] : []),
        ...(expectation ? [expectation] : []),
      ],
      ...ruleBlocks,
      joins.length > 0 ? ['// Tokens that the old scanner gave one name', ...joins] : [],
      commentLines(grammar.closingComments),
    ]);
  return { rules, symbols, shapes, text };
}

function usesIn({ elements }: Alternative): ReturnType<typeof symbolsIn> {
  return symbolsIn(elements);
}

function warnOfMissing(
  rules: readonly Rule[],
  { terminals }: Symbols,
  warn: (message: string, place: Alternative['place']) => void,
): void {
  const seen = new Set<string>();
  for (const { name, place } of rules.flatMap(({ alternatives }) => alternatives.flatMap(usesIn))) {
    const terminal = terminals.get(name);
    if (!terminal?.isDeclared || seen.has(name)) continue;
    seen.add(name);
    warn(
      `no rule of the scanner is known to return this token, so ${terminal.spelling} has no pattern`,
      place,
    );
  }
}
