// Rebuilds the automaton, carrying along only the look-aheads that annotations ask about. Afterwards
// two ways into a state share it only if no contest would have different winners for them.

import type { StateId } from '../../model/automaton.js';
import type { Grammar, TokenId } from '../../model/grammar.js';
import type { ItemId } from '../bnf.js';
import { STEP, type Budget } from '../limits.js';
import type { Lr0State } from '../lr0.js';
import { winnerOf, type Annotation, type Winner } from './annotate.js';
import type { Source, SourceOf } from './sources.js';

/** Pairs of a kernel item and one of its look-aheads, each packed into a number. */
type KernelLookaheads = Set<number>;

/** One copy of an LR(0) state, its core. */
interface Isocore {
  readonly id: StateId;
  readonly core: StateId;
  readonly targets: Int32Array;
  readonly lookaheads: KernelLookaheads;
  /** For each of the core's annotations. */
  readonly winners: Winner[];
}

/** Some of the states that it gives may have lost their way in. */
export function splitStates(
  grammar: Grammar,
  cores: readonly Lr0State[],
  goalCount: number,
  annotations: readonly (readonly Annotation[])[],
  sourceOf: SourceOf,
  budget: Budget,
): Lr0State[] {
  const all: Isocore[] = [];
  const isocoresOf = cores.map((): Isocore[] => []);
  const pending = new Set<Isocore>();

  const pack = (item: ItemId, token: TokenId): number => item * grammar.tokens.length + token;
  const gives = (lookaheads: KernelLookaheads, source: Source, token: TokenId): boolean =>
    source === 'always' || source.some((item) => lookaheads.has(pack(item, token)));

  function create(core: StateId): Isocore {
    const { kernel, targets } = cores[core]!;
    if (isocoresOf[core]!.length > 0) {
      budget.chargeState(kernel);
      budget.charge(kernel.length + targets.length + annotations[core]!.length);
    }
    const isocore: Isocore = {
      id: all.length,
      core,
      targets: new Int32Array(targets.length),
      lookaheads: new Set(),
      winners: [],
    };
    all.push(isocore);
    isocoresOf[core]!.push(isocore);
    pending.add(isocore);
    return isocore;
  }

  function propagate(from: Isocore, core: StateId): KernelLookaheads {
    const lookaheads: KernelLookaheads = new Set();
    for (const { token, contributions } of annotations[core]!) {
      for (const { source } of contributions) {
        if (source === 'always') continue;
        budget.charge(source.length * STEP);
        for (const item of source) {
          const before = sourceOf(from.core, item - 1, token);
          if (gives(from.lookaheads, before, token)) lookaheads.add(pack(item, token));
        }
      }
    }
    return lookaheads;
  }

  function enter(from: Isocore, core: StateId): Isocore {
    const candidates = isocoresOf[core]!;
    if (annotations[core]!.length === 0) return candidates[0] ?? create(core);

    const lookaheads = propagate(from, core);
    const winners = annotations[core]!.map((annotation) =>
      winnerOf(grammar, annotation, ({ source }) => gives(lookaheads, source, annotation.token)),
    );
    budget.charge(candidates.length * STEP);
    const isocore = candidates.find((each) => areCompatible(each.winners, winners)) ?? create(core);

    const sizeBefore = isocore.lookaheads.size;
    for (const lookahead of lookaheads) isocore.lookaheads.add(lookahead);
    winners.forEach((winner, i) => (isocore.winners[i] ??= winner));
    budget.charge(isocore.lookaheads.size - sizeBefore);
    if (isocore.lookaheads.size > sizeBefore) pending.add(isocore);
    return isocore;
  }

  for (let start = 0; start < goalCount; start++) create(start);
  for (const isocore of pending) {
    pending.delete(isocore);
    cores[isocore.core]!.targets.forEach(
      (core, i) => (isocore.targets[i] = enter(isocore, core).id),
    );
  }
  return all.map(({ core, targets }) => ({ ...cores[core]!, targets }));
}

function areCompatible(some: readonly Winner[], others: readonly Winner[]): boolean {
  return some.every(
    (winner, i) => winner === undefined || others[i] === undefined || winner === others[i],
  );
}
