// Lists the steps that build the tree. Afterwards each shift and each reduction has one step, or
// none, and moves that do the same work share theirs.

import type { Automaton } from '../model/automaton.js';
import { ERROR_TOKEN, type Grammar, type Production, type ProductionId } from '../model/grammar.js';
import type { Rework } from '../../runtime/format.js';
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
  | { readonly kind: 'leaf'; readonly type: string | undefined; readonly hasText: boolean }
  | ReduceStep;

export interface Steps {
  readonly steps: readonly Step[];
  /** By step: the productions that it serves. */
  readonly served: readonly (readonly ProductionId[])[];
  /** By the state that is shifted to. */
  readonly ofShift: readonly number[];
  readonly ofProduction: readonly number[];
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

export function planSteps(grammar: Grammar, automaton: Automaton): Steps {
  const marks = planMarks(grammar, automaton);
  const steps: Step[] = [{ kind: 'skip' }];
  const served: ProductionId[][] = [[]];
  const numbers = new Map<string, number>();
  const numberOf = (step: Step | undefined): number => {
    if (step === undefined) return 0;
    const key = JSON.stringify(step);
    if (!numbers.has(key)) {
      numbers.set(key, steps.push(step) - 1);
      served.push([]);
    }
    return numbers.get(key)!;
  };

  const ofShift = automaton.states.map(({ kernel }) => {
    const first = kernel[0]!;
    const use = passedToken(grammar, first);
    if (use?.kind !== 'token') return 0;
    const hasText = use.token !== ERROR_TOKEN;
    if (marks.bare[first.production]![first.dot - 1]) {
      return numberOf({ kind: 'leaf', type: undefined, hasText });
    }
    if (use.leaf !== undefined) return numberOf({ kind: 'leaf', type: use.leaf, hasText });
    const marked = kernel.some(({ production, dot }) => marks.marked[production]![dot - 1]);
    return numberOf(marked ? { kind: 'mark' } : undefined);
  });
  const ofProduction = grammar.productions.map((_, index) => {
    const step = numberOf(planReduction(grammar, marks, index));
    if (step !== 0) served[step]!.push(index);
    return step;
  });
  return { steps, served, ofShift, ofProduction };
}
