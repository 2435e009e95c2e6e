// Which optional parts of the runtime a grammar needs.

import type { Analysis } from '../model/analysis.js';
import type { Grammar, ProductionId } from '../model/grammar.js';
import { changesMode } from '../plan/token-kinds.js';

export interface Features {
  readonly modes: boolean;
  readonly contextual: boolean;
  readonly hooks: boolean;
  readonly forks: boolean;
  /** The production of `%nobreak`. */
  readonly noBreak: ProductionId | undefined;
  /** Whether a line break between two tokens can matter. */
  readonly lineBreaks: boolean;
  /** Whether some tokens lengthen no node. */
  readonly weightless: boolean;
  /** Whether tokens depend on the layout, or on the input's end. */
  readonly laysOut: boolean;
}

export function featuresOf({ grammar, automaton }: Analysis): Features {
  const { tokens, rules, productions, layout, insertion, endToken } = grammar;
  const noBreak = productions.findIndex(({ rule }) => rules[rule]!.noBreak);
  const weightless = layout !== undefined || insertion !== undefined || endToken !== undefined;
  return {
    modes: tokens.some(changesMode),
    contextual: tokens.some(({ contextual }) => contextual),
    hooks: rules.some(({ hook }) => hook !== undefined),
    forks: grammar.glr && automaton.conflicts.length > 0,
    noBreak: noBreak < 0 ? undefined : noBreak,
    lineBreaks: insertion !== undefined || noBreak >= 0,
    weightless,
    laysOut: weightless || noBreak >= 0,
  };
}

/** Such a grammar can't have the option `locations`. */
export function hasLocField({ nodeTypes }: Grammar): boolean {
  return nodeTypes.some(({ fields }) => fields?.some(({ name }) => name === 'loc'));
}
