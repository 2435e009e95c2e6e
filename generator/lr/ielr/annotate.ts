// Carries each contest back through the states that lead to it. Afterwards a state has an annotation
// for every contest whose winner depends on the look-aheads of that state's kernel.

import type { StateId } from '../../model/automaton.js';
import type { Grammar, ProductionId, TokenId } from '../../model/grammar.js';
import type { Bnf, ItemId } from '../bnf.js';
import { forEachContest } from '../contests.js';
import { STEP, type Budget } from '../limits.js';
import { findLookaheads } from '../lookaheads.js';
import { ascending, type Lr0State } from '../lr0.js';
import { applyPrecedence } from '../precedence.js';
import type { Source, SourceOf } from './sources.js';

/** A reduction that takes part in a contest if its source has the token. */
export interface Contribution {
  readonly production: ProductionId;
  readonly source: Source;
}

/** A contest here or further on, in terms of this state's kernel. */
export interface Annotation {
  readonly token: TokenId;
  readonly shift: boolean;
  readonly contributions: readonly Contribution[];
}

/** The paper's dominant contribution. There is none where no action takes part. */
export type Winner = ProductionId | 'shift' | 'error' | undefined;

/** What an annotation costs, apart from its contributions. */
const ANNOTATION_ENTRIES = 6;

/** The winner, when just the given contributions take part. */
export function winnerOf(
  grammar: Grammar,
  { token, shift, contributions }: Annotation,
  takesPart: (contribution: Contribution) => boolean,
): Winner {
  const productions = contributions.filter(takesPart).map(({ production }) => production);
  const left = applyPrecedence(grammar, token, { shift, productions });
  if (left.error) return 'error';
  return left.shift ? 'shift' : left.productions[0];
}

export function annotate(
  grammar: Grammar,
  bnf: Bnf,
  states: readonly Lr0State[],
  sourceOf: SourceOf,
  budget: Budget,
): Annotation[][] {
  const annotations = states.map(() => new Map<string, Annotation>());
  const pending: [StateId, Annotation][] = [];

  function add(state: StateId, { token, shift, contributions: all }: Annotation): void {
    budget.charge(all.length * STEP);
    const contributions = all.filter(({ source }) => source === 'always' || source.length > 0);
    const annotation = { token, shift, contributions };
    if (isSplitStable(grammar, annotation)) return;
    const key = JSON.stringify([token, shift, contributions.map(Object.values)]);
    if (annotations[state]!.has(key)) return;
    budget.charge(ANNOTATION_ENTRIES * (1 + contributions.length) + key.length * STEP);
    annotations[state]!.set(key, annotation);
    pending.push([state, annotation]);
  }

  const lookaheads = findLookaheads(bnf, states, budget);
  forEachContest(bnf, states, lookaheads, budget, (state, { token, shift, productions }) => {
    const contributions = productions.map((production) => {
      const complete = bnf.firstItem[production]! + grammar.productions[production]!.uses.length;
      return { production, source: sourceOf(state, complete, token) };
    });
    add(state, { token, shift, contributions });
  });

  const predecessors = states.map((): StateId[] => []);
  states.forEach(({ targets }, state) => targets.forEach((to) => predecessors[to]!.push(state)));
  for (const [state, { token, shift, contributions: here }] of pending) {
    for (const predecessor of predecessors[state]!) {
      const contributions = here.map(({ production, source }) => ({
        production,
        source: stepBack(source, (item) => sourceOf(predecessor, item - 1, token)),
      }));
      add(predecessor, { token, shift, contributions });
    }
  }
  return annotations.map((byKey) => [...byKey.values()]);
}

function stepBack(source: Source, sourceBefore: (item: ItemId) => Source): Source {
  if (source === 'always') return source;
  const items = new Set<ItemId>();
  for (const item of source) {
    const before = sourceBefore(item);
    if (before === 'always') return before;
    for (const kernelItem of before) items.add(kernelItem);
  }
  return [...items].sort(ascending);
}

/**
 * Whether the winner is the same for any look-aheads. Two sets of actions with one winner keep it
 * when joined, so it is enough to try each uncertain contribution by itself.
 */
function isSplitStable(grammar: Grammar, annotation: Annotation): boolean {
  const winnerWith = (extra?: Contribution): Winner =>
    winnerOf(grammar, annotation, (each) => each.source === 'always' || each === extra);
  const winner = winnerWith();
  return annotation.contributions.every(
    (each) => each.source === 'always' || winnerWith(each) === winner,
  );
}
