// Words the message for one cause: the two actions, an example, what else it covers, and the mend.

import type { Item } from '../model/automaton.js';
import type { Diagnostic, Note } from '../model/diagnostic.js';
import type { Grammar, ProductionId } from '../model/grammar.js';
import type { Cause, Clash } from './causes.js';
import { suggestGlr, suggestMend } from './mends.js';
import type { Quoter } from './quote.js';
import type { Example } from './search/index.js';
import { drawDifference, MARK, Reading, spellTokens, tokensOf } from './trees.js';

const MAX_OTHER_ALTERNATIVES = 10;

export function describeCause(
  grammar: Grammar,
  quote: Quoter,
  cause: Cause,
  example: Example | undefined,
): Diagnostic {
  const clash = cause.clashes[0]!;
  const ids = new Map<string, number>();
  const readings = example?.parses.map((parse) => parse && new Reading(grammar, parse, ids)) ?? [];
  const ambiguous = example?.ambiguous ?? false;
  // Several items may shift the token, and the one to name is the one that the example uses.
  const rival =
    typeof clash.rival === 'number' ? clash.rival : (readings[1]?.continued().item ?? clash.rival);

  return {
    severity: 'error',
    message: headline(grammar, clash, ambiguous),
    span: quote.spanOf(clash.production),
    notes: [
      { message: `the parser can ${reduction(grammar, quote, clash.production)}` },
      rivalNote(grammar, quote, clash, rival),
      { message: example ? showExample(grammar, clash, example, readings) : NO_EXAMPLE },
      ...otherClashes(quote, cause),
      { message: suggestMend(grammar, quote, cause, rival, ambiguous) },
      ...(example && !ambiguous ? suggestGlr(grammar, cause) : []),
    ],
  };
}

const NO_EXAMPLE =
  'no short input was found that reaches the conflict.\n' +
  'It may take a long one, or precedence may keep the parser from getting there';

function headline(
  grammar: Grammar,
  { token, rival, fromMerging }: Clash,
  ambiguous: boolean,
): string {
  const kind = typeof rival === 'number' ? 'reduce/reduce' : 'shift/reduce';
  const conflict = `${kind} conflict on ${grammar.tokens[token]!.display}`;
  if (fromMerging) return `${conflict}, which comes only from LALR's merging of states`;
  return ambiguous ? `${conflict}: the grammar is ambiguous` : conflict;
}

function reduction(grammar: Grammar, quote: Quoter, production: ProductionId): string {
  const { rule, uses } = grammar.productions[production]!;
  const { display, hook, noBreak } = grammar.rules[rule]!;
  if (hook !== undefined) return `call ${display}`;
  if (noBreak) return `check ${display}`;
  return `reduce ${uses.length === 0 ? 'an empty ' : ''}${display}\n${quote.complete(production)}`;
}

function rivalNote(
  grammar: Grammar,
  quote: Quoter,
  clash: Clash,
  rival: ProductionId | Item,
): Note {
  if (typeof rival === 'number') {
    return { message: `or it can ${reduction(grammar, quote, rival)}`, span: quote.spanOf(rival) };
  }
  const { rule, uses } = grammar.productions[rival.production]!;
  const { helper, display } = grammar.rules[rule]!;
  const shift = `shift ${grammar.tokens[clash.token]!.display}${helper ? ` and go on with ${display}` : ''}`;
  return { message: `or it can ${shift}\n${quote.item(rival)}`, span: uses[rival.dot]!.span };
}

function showExample(
  grammar: Grammar,
  { token, rival }: Clash,
  { goal, prefix, ambiguous }: Example,
  readings: readonly (Reading | undefined)[],
): string {
  const isShift = typeof rival !== 'number';
  const labels = isShift ? ['by reducing', 'by shifting'] : ['by the first', 'by the second'];
  const input = goal === 0 ? 'this input' : `this input for the goal ${grammar.goals[goal]!.name}`;
  if (ambiguous) {
    const trees = drawDifference(readings[0]!, readings[1]!);
    return [
      `${input} has two trees, which part at the ${MARK}`,
      readings[0]!.sentence(),
      ...trees.flatMap((lines, i) => [`${labels[i]}:`, ...lines.map((line) => `  ${line}`)]),
    ].join('\n');
  }
  const before = tokensOf(prefix);
  return [
    `${input} reaches the conflict at the ${MARK}`,
    spellTokens(grammar, [...before, token], before.length).join(' '),
    ...readings.flatMap((reading, i) => {
      if (!reading) return [];
      const shown = isShift && i === 1 ? reading.continued().tree : reading.chosen;
      return [`${labels[i]}, the parser could read:`, `  ${reading.sentence(shown)}`];
    }),
  ].join('\n');
}

function otherClashes(quote: Quoter, { clashes }: Cause): Note[] {
  if (clashes.length === 1) return [];
  const reducing = ({ production, rival }: Clash): ProductionId[] =>
    typeof rival === 'number' ? [production, rival] : [production];
  const shown = reducing(clashes[0]!).map((production) => quote.complete(production));
  const quoted = [...new Set(clashes.flatMap(reducing))].map((each) => quote.complete(each));
  const others = [...new Set(quoted)].filter((text) => !shown.includes(text));
  const unlisted = others.splice(MAX_OTHER_ALTERNATIVES).length;

  const tokens = quote.tokens(clashes.map(({ token }) => token));
  const lines = [`the same cause gives ${clashes.length} conflicts, on ${tokens}`];
  if (others.length > 0) lines.push('also at:', ...others.map((text) => `  ${text}`));
  if (unlisted > 0) lines.push(`  and ${unlisted} more`);
  return [{ message: lines.join('\n') }];
}
