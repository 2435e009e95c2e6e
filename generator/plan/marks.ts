// Decides which symbols `build` must hear of as they are shifted. Afterwards every symbol whose
// start or whose first value some later step reads is marked, and as few others as can be.

import type { Automaton, Item } from '../model/automaton.js';
import {
  END_TOKEN,
  ERROR_TOKEN,
  type Grammar,
  type Production,
  type Use,
} from '../model/grammar.js';
import { nullableRules } from './derivations.js';

/** By production and place. */
type PerUse<Value> = readonly (readonly Value[])[];

export interface Marks {
  readonly nullable: readonly boolean[];
  /** Whether the symbol's start and height are recorded. */
  readonly marked: PerUse<boolean>;
  /**
   * Whether the token is shifted before it is known what leaf it leaves, as in `'x' a | "x" b`.
   * It then goes on the stack bare, and the reduction finishes or drops it.
   */
  readonly bare: PerUse<boolean>;
  /** By rule: whether some use of it is marked. */
  readonly markedRules: readonly boolean[];
}

export function hasValues(grammar: Grammar, use: Use): boolean {
  return use.kind === 'token' ? use.leaf !== undefined : grammar.rules[use.rule]!.yields.length > 0;
}

/** Whether its values are labelled with their fields on the stack, not found by their places. */
export function usesLabels({ rules }: Grammar, { rule, uses }: Production): boolean {
  const carries = (use: Use): boolean => use.kind === 'rule' && rules[use.rule]!.carriesFields;
  return rules[rule]!.carriesFields || uses.some(carries);
}

/** Runs of symbols whose values all go to one field, or to none. Each lasts until the next. */
export function segmentsOf(
  grammar: Grammar,
  { uses }: Production,
): { place: number; field: string | undefined }[] {
  const segments: { place: number; field: string | undefined }[] = [];
  uses.forEach((use, place) => {
    const last = segments.at(-1);
    if (!hasValues(grammar, use) || (last !== undefined && last.field === use.field)) return;
    segments.push({ place: last === undefined ? 0 : place, field: use.field });
  });
  return segments;
}

/** Its symbols, less the end of the input, which never goes on the stack. */
export function bodyOf({ uses }: Production): Use[] {
  return uses.filter((use) => use.kind === 'rule' || use.token !== END_TOKEN);
}

/** How many symbols from the start could hold the production's first token. */
export function leadLength(production: Production, nullable: readonly boolean[]): number {
  const uses = bodyOf(production);
  const solid = uses.findIndex((use) => use.kind === 'token' || !nullable[use.rule]);
  return solid < 0 ? uses.length : solid + 1;
}

/** The token that each item of a kernel has just passed, if that was a token. */
export function passedToken(grammar: Grammar, { production, dot }: Item): Use | undefined {
  const use = grammar.productions[production]!.uses[dot - 1];
  return use?.kind === 'token' ? use : undefined;
}

function findBare(grammar: Grammar, automaton: Automaton): boolean[][] {
  const bare = grammar.productions.map(({ uses }) => uses.map(() => false));
  const leafOf = (item: Item): string | undefined => {
    const use = passedToken(grammar, item);
    return use?.kind === 'token' ? use.leaf : undefined;
  };
  const kernels = automaton.states
    .map(({ kernel }) => kernel)
    .filter((kernel) => kernel.length > 1 && passedToken(grammar, kernel[0]!));
  for (let changed = true; changed;) {
    changed = false;
    for (const kernel of kernels) {
      const isBare = ({ production, dot }: Item): boolean => bare[production]![dot - 1]!;
      const disagree = kernel.some((item) => isBare(item) || leafOf(item) !== leafOf(kernel[0]!));
      if (!disagree || kernel.every(isBare)) continue;
      for (const { production, dot } of kernel) bare[production]![dot - 1] = changed = true;
    }
  }
  return bare;
}

export function planMarks(grammar: Grammar, automaton: Automaton): Marks {
  const { productions } = grammar;
  const nullable = nullableRules(grammar);
  const bare = findBare(grammar, automaton);
  const marked = productions.map(({ uses }) => uses.map(() => false));
  const markedRules = new Set<number>();
  const mark = (production: number, place: number): void => {
    const use = productions[production]!.uses[place]!;
    marked[production]![place] = true;
    if (use.kind === 'rule') markedRules.add(use.rule);
  };
  const markLead = (production: number): void => {
    const length = leadLength(productions[production]!, nullable);
    for (let place = 0; place < length; place++) mark(production, place);
  };

  // Recovery by an `error` rule can cut the stack back to any slot.
  const unwinds = automaton.states.some(({ shifts }) => shifts.has(ERROR_TOKEN));
  const byRule = grammar.rules.map((): number[] => []);
  productions.forEach((production, index) => {
    byRule[production.rule]!.push(index);
    if (production.node !== undefined) markLead(index);
    if (production.node?.form === 'fields') {
      for (const { place } of segmentsOf(grammar, production)) mark(index, place);
    }
    const reworked = usesLabels(grammar, production) || bare[index]!.includes(true);
    production.uses.forEach((use, place) => {
      const holdsValues = hasValues(grammar, use) || bare[index]![place]!;
      if (unwinds || (reworked && holdsValues)) mark(index, place);
    });
  });
  // A rule takes over the slot of its first symbol.
  for (const rule of markedRules) byRule[rule]!.forEach(markLead);

  return {
    nullable,
    marked,
    bare,
    markedRules: grammar.rules.map((_, rule) => markedRules.has(rule)),
  };
}
