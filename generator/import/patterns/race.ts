// Runs patterns side by side, on all texts at once, to see which of two can take more.

import { classOf } from '../../scanner/alphabet.js';
import { ALWAYS, type Condition, NEVER } from '../../scanner/conditions.js';
import { BEFORE_START } from '../../scanner/determinize.js';
import { Overflow } from '../../scanner/limits.js';
import { buildNfa } from '../../scanner/nfa.js';
import { type Threads, Walker } from '../../scanner/walker.js';
import { expressionOf } from './meaning.js';
import type { Pattern } from './pattern.js';

const MAX_STATES = 5_000;

/** Whose match is longer, or else who alone has one. */
export type Result = 'first' | 'second' | 'tie' | 'only first' | 'only second' | 'neither';

export type Pair = readonly [Pattern, Pattern];

/** For a pair: when each side has matched so far, and when each has the longer match. */
type Score = readonly [Condition, Condition, Condition, Condition];

interface State {
  readonly threads: readonly Threads[];
  readonly scores: readonly Score[];
}

/**
 * The results that some text gives, each with an entry for every pair. Only texts count that the
 * `needed` patterns all match. Gives `undefined` if that is too much work.
 */
export function race(pairs: readonly Pair[], needed: readonly Pattern[]): Result[][] | undefined {
  return unlessTooLarge(() => explore(pairs, needed));
}

export function unlessTooLarge<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Overflow) return undefined;
    throw error;
  }
}

function explore(pairs: readonly Pair[], needed: readonly Pattern[]): Result[][] {
  const runners = [...new Set(pairs.flat())];
  const lanes = pairs.map((pair) => pair.map((pattern) => runners.indexOf(pattern)));
  const branches = runners.map((pattern, lane) => ({ expression: expressionOf(pattern), lane }));
  const walker = new Walker(buildNfa(branches));
  const or = (a: Condition, b: Condition): Condition => walker.conditions.or(a, b);
  const unless = (a: Condition, b: Condition): Condition => walker.conditions.unless(a, b);

  const states = new Map<string, State>();
  const add = (entries: readonly (readonly number[])[], before: number, from?: State): void => {
    const threads = entries.map((own) => walker.closure(own, before));
    const ends = threads.map((own) =>
      walker.endings(own).reduce((any, { condition }) => or(any, condition), NEVER),
    );
    const scores = lanes.map(([a, b], pair): Score => {
      const [hasA = NEVER, hasB = NEVER, aLeads = NEVER, bLeads = NEVER] =
        from?.scores[pair]!.map((condition) => walker.after(condition, before)) ?? [];
      const [endsA, endsB] = [ends[a!]!, ends[b!]!];
      return [
        or(hasA, endsA),
        or(hasB, endsB),
        unless(or(aLeads, endsA), endsB),
        unless(or(bLeads, endsB), endsA),
      ];
    });
    const isOut = (lane: number, has: Condition): boolean =>
      has === NEVER && threads[lane]!.length === 0 && needed.includes(runners[lane]!);
    if (lanes.some((own, pair) => own.some((lane, side) => isOut(lane, scores[pair]![side]!))))
      return;
    const key = `${threads.join(' ')} ${scores.join(' ')}`;
    if (!states.has(key)) states.set(key, { threads, scores });
    if (states.size > MAX_STATES) throw new Overflow('states');
  };

  const starts = runners.map((_, lane) =>
    walker.nfa.strands.flatMap(({ branch, start }) =>
      branch.lane === lane ? [start, ALWAYS] : [],
    ),
  );
  for (const before of Object.values(BEFORE_START)) add(starts, classOf(walker.alphabet, before));

  const found = new Map<string, Result[]>();
  for (const state of states.values()) {
    const atEnd = state.scores.map((score) => score.map((part) => walker.holdsAtEnd(part)));
    const counts = pairs.every((pair, at) =>
      pair.every((pattern, side) => atEnd[at]![side] || !needed.includes(pattern)),
    );
    const results = atEnd.map(resultOf);
    if (counts) found.set(results.join(), results);
    const moves = state.threads.map((threads) => walker.moves(threads));
    for (let id = 0; id < walker.alphabet.classCount; id++) {
      const entries = moves.map((own) => own[id] ?? []);
      add(entries, id, state);
    }
  }
  return [...found.values()];
}

function resultOf([hasFirst, hasSecond, firstLeads, secondLeads]: readonly boolean[]): Result {
  if (hasFirst && hasSecond) return firstLeads ? 'first' : secondLeads ? 'second' : 'tie';
  return hasFirst ? 'only first' : hasSecond ? 'only second' : 'neither';
}
