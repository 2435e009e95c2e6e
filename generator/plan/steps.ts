// Lists the steps that build the tree. Afterwards each shift and each reduction has one step, or
// none, and moves that do the same work share theirs.

import type { Automaton, State } from '../model/automaton.js';
import { ERROR_TOKEN, type Grammar, type Production, type ProductionId } from '../model/grammar.js';
import type { Rework } from '../../runtime/format.js';
import type { Budget } from './budget.js';
import {
  bodyOf,
  hasValues,
  leadLength,
  type Marks,
  passedToken,
  planMarks,
  segmentsOf,
  usesLabels,
} from './marks.js';
import { stableNumbers } from './stable-numbers.js';

/** Its tape entry has the token in the slot's place. In the tables, 0 stands for no step. */
export const SKIP_STEP = 0;

export interface ReduceStep {
  readonly kind: 'reduce';
  readonly empty: boolean;
  /** How many slots to search for the start. */
  readonly lead: number;
  /** Whether all of those may be empty. */
  readonly nullable: boolean;
  readonly rework: readonly Rework[];
  readonly node: Production['node'];
  /** Where each field's values lie. Nothing if they are labelled instead. */
  readonly segments: ReturnType<typeof segmentsOf> | undefined;
}

export type Step =
  /** Hands over skipped text. */
  | { readonly kind: 'skip' }
  /** Records where a symbol starts. */
  | { readonly kind: 'mark' }
  /** A leaf, or with no type a bare token. The text of `error` may be gone, so it has none. */
  | {
      readonly kind: 'leaf';
      readonly type: string | undefined;
      readonly holds: 'nothing' | 'text' | 'bytes';
    }
  /** The empty production of `#name`. */
  | { readonly kind: 'hook'; readonly name: string }
  | ReduceStep;

export interface Steps {
  /** By number. There may be gaps. */
  readonly steps: ReadonlyMap<number, Step>;
  /** By step: the productions that it serves. */
  readonly served: ReadonlyMap<number, readonly ProductionId[]>;
  /** By the state that is shifted to. */
  readonly ofShift: readonly number[];
  readonly ofProduction: readonly number[];
  /** By production: what `run` records in place of that, since the runtime calls hooks itself. */
  readonly ofHook: ReadonlyMap<ProductionId, number>;
}

function planRework(grammar: Grammar, production: Production, bare: readonly boolean[]): Rework[] {
  const labels = usesLabels(grammar, production);
  const plan = production.uses.flatMap((use, at): Rework[] => {
    if (!hasValues(grammar, use)) return bare[at] ? [{ at, drop: true }] : [];
    const leaf = use.kind === 'token' && bare[at] ? { leaf: use.leaf! } : {};
    const labelled = use.kind === 'rule' && grammar.rules[use.rule]!.carriesFields;
    if (!labels || labelled) return [{ at, ...leaf }];
    return [use.field === undefined ? { at, drop: true } : { at, ...leaf, field: use.field }];
  });
  return plan.some((entry) => Object.keys(entry).length > 1) ? plan : [];
}

function planReduction(grammar: Grammar, marks: Marks, index: ProductionId): Step | undefined {
  const production = grammar.productions[index]!;
  const { node } = production;
  const uses = bodyOf(production);
  const rework = planRework(grammar, production, marks.bare[index]!);
  const needsStart = node !== undefined || marks.markedRules[production.rule]!;
  const lead = needsStart ? leadLength(production, marks.nullable) : 1;
  if (node === undefined && rework.length === 0 && lead === 1) return undefined;
  const byPlace = node?.form === 'fields' && !usesLabels(grammar, production);
  return {
    kind: 'reduce',
    empty: uses.length === 0,
    lead,
    nullable: uses.every((use) => use.kind === 'rule' && marks.nullable[use.rule]),
    rework,
    node,
    segments: byPlace ? segmentsOf(grammar, production) : undefined,
  };
}

function planShift(grammar: Grammar, marks: Marks, { kernel }: State): Step | undefined {
  const first = kernel[0]!;
  const use = passedToken(grammar, first);
  if (use?.kind !== 'token') return undefined;
  const holds =
    use.token === ERROR_TOKEN ? 'nothing' : grammar.tokens[use.token]!.counted ? 'bytes' : 'text';
  if (marks.bare[first.production]![first.dot - 1]) return { kind: 'leaf', type: undefined, holds };
  if (use.leaf !== undefined) return { kind: 'leaf', type: use.leaf, holds };
  return kernel.some(({ production, dot }) => marks.marked[production]![dot - 1])
    ? { kind: 'mark' }
    : undefined;
}

export function planSteps(grammar: Grammar, automaton: Automaton, budget: Budget): Steps {
  const marks = planMarks(grammar, automaton);
  const keyOf = (step: Step | undefined): string => JSON.stringify(step) ?? '';
  const ofShift = automaton.states.map((state) => planShift(grammar, marks, state));
  const ofProduction = grammar.productions.map((_, index) => planReduction(grammar, marks, index));
  const hooks = grammar.productions.flatMap(({ rule }, index): [ProductionId, Step][] => {
    const name = grammar.rules[rule]!.hook;
    return name === undefined ? [] : [[index, { kind: 'hook', name }]];
  });

  const all = [...ofShift, ...ofProduction, ...hooks.map(([, step]) => step)];
  const distinct = new Map(
    all.flatMap((step) => (step === undefined ? [] : [[keyOf(step), step]])),
  );
  const keys = [...distinct.keys()];
  const chosen =
    keys.length < budget.builderSteps ? stableNumbers(keys, 1) : keys.map((_, index) => index + 1);
  const numbers = new Map(keys.map((key, index) => [key, chosen[index]!]));
  const numberOf = (step: Step | undefined): number => numbers.get(keyOf(step)) ?? 0;

  const served = new Map(chosen.map((number): [number, ProductionId[]] => [number, []]));
  ofProduction.forEach((step, production) => served.get(numberOf(step))?.push(production));
  return {
    steps: new Map([
      [SKIP_STEP, { kind: 'skip' }],
      ...[...distinct.values()].map((step): [number, Step] => [numberOf(step), step]),
    ]),
    served,
    ofShift: ofShift.map(numberOf),
    ofProduction: ofProduction.map(numberOf),
    ofHook: new Map(hooks.map(([production, step]) => [production, numberOf(step)])),
  };
}
