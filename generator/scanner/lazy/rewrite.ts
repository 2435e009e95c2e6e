// Finds a pattern with no lazy repeat, whose longest match is what JavaScript would take.

import type { PatternMatch } from '../../model/grammar.js';
import { lookAhead, repeat, sequence } from '../expression.js';
import { sequenceOf, type Term } from '../parse-pattern.js';
import { Comparison } from './compare.js';
import { spellAutomaton } from './spell-automaton.js';

/** Keeps the pattern's own text, but writes `x*?end` as `((?!end)x)*end`, if that is right. */
export function rewriteWithLookAhead(
  match: PatternMatch,
  terms: readonly Term[],
): string | undefined {
  const at = terms.findIndex(({ expression }) => expression.lazyRepeats > 0);
  const lazy = terms[at]?.expression;
  const [, atom, sign] = /^(.*)([*+])\?$/s.exec(terms[at]?.text ?? '') ?? [];
  const original = sequenceOf(terms);
  if (lazy?.kind !== 'repeat' || atom === undefined || original.lazyRepeats > 1) return undefined;

  const [before, after] = [terms.slice(0, at), terms.slice(at + 1)];
  if (sign === '+') before.push({ expression: lazy.body, text: atom });
  const round = sequence([lookAhead(sequenceOf(after), false), lazy.body]);
  const loop = {
    expression: repeat(round, { min: 0, max: Infinity, lazy: false }),
    text: `((?!${textOf(after)})${atom})*`,
  };
  const rewritten = [...before, loop, ...after];
  const comparison = new Comparison([sequenceOf(rewritten)], original);
  if (comparison.findShortfall('ours') ?? comparison.findShortfall('theirs')) return undefined;
  return `/${textOf(rewritten)}/${match.ignoreCase ? 'i' : ''}${match.dotAll ? 's' : ''}`;
}

/** Spells out the DFA of JavaScript's matches, which is always right but seldom neat. */
export function rewriteFromAutomaton(comparison: Comparison): string | undefined {
  const { nfa, alphabet } = comparison.walker;
  if (nfa.states.some(({ kind }) => kind === 'behind' || kind.endsWith('ahead'))) return undefined;
  const { rows, accepting } = comparison.theirAutomaton();
  const source = spellAutomaton(rows, accepting, alphabet);
  return source && `/${source}/`;
}

function textOf(terms: readonly Term[]): string {
  return terms.map(({ text }) => text).join('');
}
