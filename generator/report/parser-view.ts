// The LR automaton as people read it. Long lists of tokens are named and given once, so that a
// grammar whose states share hundreds of keywords still makes a report that can be opened.

import type { Analysis } from '../model/analysis.js';
import type { Conflict, State, StateId } from '../model/automaton.js';
import type { Grammar, ProductionId, TokenId } from '../model/grammar.js';
import type { Spelling } from './spell.js';

/** A longer list of tokens becomes a named set. */
const MAX_TOKENS_LISTED = 24;

export type Action = {
  /** A symbol, a list of tokens, or a set's name. */
  readonly on: string;
  /** The index of that set. */
  readonly set?: number;
} & (
  | { readonly kind: 'shift' | 'go to' | 'shift as in'; readonly target: StateId }
  | {
      readonly kind: 'reduce' | 'conflict: does not reduce' | 'conflict: also tries to reduce';
      readonly production: ProductionId;
    }
  | { readonly kind: 'fail, as ^^ demands' }
);

export interface StateView {
  readonly items: readonly string[];
  readonly actions: readonly Action[];
  readonly accepts: boolean;
  readonly hasConflict: boolean;
}

export interface ParserView {
  readonly states: readonly StateView[];
  readonly sets: readonly { readonly name: string; readonly tokens: string }[];
}

export function viewParser({ grammar, automaton }: Analysis, spelling: Spelling): ParserView {
  const conflictsByState = automaton.states.map((): Conflict[] => []);
  for (const conflict of automaton.conflicts) conflictsByState[conflict.state]!.push(conflict);
  const viewer = new StateViewer(grammar, spelling);
  const states = automaton.states.map((state, id) => viewer.view(state, id, conflictsByState[id]!));
  return { states, sets: viewer.sets };
}

/** What an action does, without what it is taken on. */
export function spellAction(action: Action, spelling: Spelling): string {
  if ('target' in action) return `${action.kind} ${action.target}`;
  if ('production' in action) return `${action.kind} ${spelling.production(action.production)}`;
  return action.kind;
}

/** The reductions that conflicts were settled against, and on which tokens. */
function losers(state: State, conflicts: readonly Conflict[]): Map<ProductionId, TokenId[]> {
  const lost = new Map<ProductionId, TokenId[]>();
  for (const { token, shift, productions } of conflicts) {
    const firstWins = !shift && !state.errors.includes(token);
    for (const production of productions.slice(firstWins ? 1 : 0)) append(lost, production, token);
  }
  return lost;
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

class StateViewer {
  readonly sets: { name: string; tokens: string }[] = [];
  private readonly setsByTokens = new Map<string, number>();
  /** For each state that is reached by a shift, the first state to shift there. */
  private readonly firstSources = new Map<StateId, StateId>();
  private readonly grammar: Grammar;
  private readonly spelling: Spelling;

  constructor(grammar: Grammar, spelling: Spelling) {
    this.grammar = grammar;
    this.spelling = spelling;
  }

  view(state: State, id: StateId, conflicts: readonly Conflict[]): StateView {
    const { goals, glr } = this.grammar;
    const actions = this.shifts(state, id);
    for (const { production, lookaheads } of state.reductions) {
      if (production >= goals.length && lookaheads.length > 0) {
        actions.push({ ...this.on(lookaheads), kind: 'reduce', production });
      }
    }
    for (const [production, tokens] of losers(state, conflicts)) {
      const kind = glr ? 'conflict: also tries to reduce' : 'conflict: does not reduce';
      actions.push({ ...this.on(tokens), kind, production });
    }
    if (state.errors.length > 0) {
      actions.push({ ...this.on(state.errors), kind: 'fail, as ^^ demands' });
    }
    for (const [rule, target] of state.gotos) {
      actions.push({ on: this.spelling.rule(rule), kind: 'go to', target });
    }
    return {
      items: state.kernel.map((item) => this.spelling.item(item)),
      actions,
      accepts: state.reductions.some(({ production }) => production < goals.length),
      hasConflict: conflicts.length > 0,
    };
  }

  private shifts({ shifts }: State, id: StateId): Action[] {
    const tokensBySource = new Map<StateId, TokenId[]>();
    for (const [token, target] of shifts) {
      if (!this.firstSources.has(target)) this.firstSources.set(target, id);
      append(tokensBySource, this.firstSources.get(target)!, token);
    }
    return [...tokensBySource].flatMap(([source, tokens]): Action[] =>
      source !== id && tokens.length > MAX_TOKENS_LISTED
        ? [{ ...this.on(tokens), kind: 'shift as in', target: source }]
        : tokens.map((token) => ({
            on: this.spelling.token(token),
            kind: 'shift',
            target: shifts.get(token)!,
          })),
    );
  }

  private on(tokens: readonly TokenId[]): Pick<Action, 'on' | 'set'> {
    const spell = (): string => tokens.map((token) => this.spelling.token(token)).join(', ');
    if (tokens.length <= MAX_TOKENS_LISTED) return { on: spell() };

    const key = tokens.join();
    let set = this.setsByTokens.get(key);
    if (set === undefined) {
      set = this.sets.length;
      this.sets.push({ name: `token set ${set}`, tokens: spell() });
      this.setsByTokens.set(key, set);
    }
    return { on: this.sets[set]!.name, set };
  }
}
