// Warns of each pattern whose lazy repeat ends the token where JavaScript would read on.
//
// That is the only way for the scanner to take less than JavaScript. Where it takes more, it has
// chosen the longest of several alternatives, as it does in any pattern.

import type { Alphabet, ClassId } from '../../model/dfa.js';
import type { Diagnostic } from '../../model/diagnostic.js';
import type { Match, Token } from '../../model/grammar.js';
import { classOf } from '../alphabet.js';
import { Overflow } from '../limits.js';
import type { TokenBranch } from '../read-tokens.js';
import { Comparison } from './compare.js';
import { rewriteFromAutomaton, rewriteWithLookAhead } from './rewrite.js';
import { spellCharacter } from './spell-set.js';

/** What an example is made of, where it has the choice. */
const PLAIN_CHARACTERS = Array.from('xaA1 _-!', (character) => character.codePointAt(0)!);

export function checkLazyRepeats(
  branches: readonly TokenBranch[],
  tokens: readonly Token[],
): Diagnostic[] {
  const byMatch = new Map<Match, TokenBranch[]>();
  for (const branch of branches) {
    if (!byMatch.has(branch.match)) byMatch.set(branch.match, []);
    byMatch.get(branch.match)!.push(branch);
  }
  return [...byMatch.values()].flatMap((own) => unlessTooLarge(() => check(own, tokens)) ?? []);
}

/** Takes the branches of one literal or pattern. */
function check(branches: readonly TokenBranch[], tokens: readonly Token[]): Diagnostic | undefined {
  const { token, match, terms } = branches[0]!;
  const wholes = branches.filter(({ isPart }) => !isPart).map(({ expression }) => expression);
  if (match.kind === 'literal' || wholes.every(({ lazyRepeats }) => lazyRepeats === 0))
    return undefined;
  const comparison = new Comparison(wholes);
  const difference = comparison.findShortfall('ours');
  if (!difference) return undefined;

  const { classes, ours, theirs } = difference;
  const characters = classes.map((id) =>
    spellCharacter(sampleOf(comparison.walker.alphabet, id), ''),
  );
  const taken = (count: number): string =>
    count > 0 ? characters.slice(0, count).join('') : 'nothing';
  const all = taken(classes.length);
  const example = `of the text ${all} it takes ${taken(ours)}, and JavaScript takes ${theirs === classes.length ? 'all' : taken(theirs)}`;
  const hasGroupToKeep = wholes.length < branches.length;
  const pattern =
    unlessTooLarge(() => rewriteWithLookAhead(match, terms)) ??
    (hasGroupToKeep ? undefined : unlessTooLarge(() => rewriteFromAutomaton(comparison)));
  const mend =
    pattern === undefined
      ? "for JavaScript's meaning, use a greedy repeat that can't match what ends it"
      : `for JavaScript's meaning, write ${pattern}`;
  return {
    severity: 'warning',
    message: `a lazy repeat ends token ${tokens[token]!.display} at its first possible end, where JavaScript would read on`,
    span: match.span,
    notes: [{ message: example }, { message: mend }],
  };
}

function sampleOf(alphabet: Alphabet, id: ClassId): number {
  const plain = PLAIN_CHARACTERS.find((codePoint) => classOf(alphabet, codePoint) === id);
  return plain ?? alphabet.rangeStarts[alphabet.rangeClasses.indexOf(id)]!;
}

/** A pattern that is too large to compare is still a valid one. */
function unlessTooLarge<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Overflow) return undefined;
    throw error;
  }
}
