// IELR(1), by Denny and Malloy (2010). Afterwards LALR(1) look-aheads over the split states give the
// parser the same actions as canonical LR(1), wherever that has one.

import type { Grammar } from '../../model/grammar.js';
import type { Bnf } from '../bnf.js';
import type { Budget } from '../limits.js';
import type { Lr0State } from '../lr0.js';
import { keepReachable } from '../reachable.js';
import { annotate } from './annotate.js';
import { traceSources } from './sources.js';
import { splitStates } from './split.js';

export function splitForIelr(
  grammar: Grammar,
  bnf: Bnf,
  cores: readonly Lr0State[],
  budget: Budget,
): readonly Lr0State[] {
  const sourceOf = traceSources(bnf, cores, budget);
  const annotations = annotate(grammar, bnf, cores, sourceOf, budget);
  const split = splitStates(grammar, cores, bnf.goalCount, annotations, sourceOf, budget);
  return keepReachable(split, bnf.goalCount).states;
}
