// Turns the rules of one state into readings: patterns that have PBNF's meaning and one effect each.

import type { Change, Effect, Outcome } from '../actions/effect.js';
import { ActionReader } from '../actions/understand.js';
import type { Log } from '../log.js';
import {
  type Code,
  INITIAL,
  type OldGrammar,
  type OldScanner,
  type ScanRule,
  terminalsOf,
} from '../model.js';
import { asLongest } from '../patterns/backtracking.js';
import { matchesAtEnd, onlyEmpty, withoutEmpty } from '../patterns/emptiness.js';
import { mayBeEmpty, setOf } from '../patterns/meaning.js';
import { ahead, ANY, INPUT_END, nodesOf, NOTHING, repeat, sequence } from '../patterns/pattern.js';
import type { Pattern } from '../patterns/pattern.js';
import { splitByText } from './by-text.js';

/** An `error` is text that no rule of the grammar takes. */
export type Result = Extract<Outcome, { kind: 'token' }> | { readonly kind: 'skip' | 'error' };

export interface Reading {
  readonly rule: ScanRule;
  /** What the old scanner measures against other rules. */
  readonly whole: Pattern;
  /** What the token takes. */
  readonly taken: Pattern;
  /** Matches where `whole` does, and is simpler to read. */
  readonly sign: Pattern;
  readonly result: Result;
  /** It only mops up what other readings of its rule leave, which may be nothing. */
  readonly isRest?: boolean;
  readonly changes: readonly Change[];
}

export class RuleReader {
  /** The rules whose actions have work that the grammar doesn't do. */
  readonly doingMore = new Set<ScanRule>();
  readonly #scanner: OldScanner;
  readonly #actions: ActionReader;
  readonly #terminals: ReadonlySet<string>;
  readonly #log: Log;
  readonly #exact = new Map<ScanRule, Pattern>();
  readonly #doubted = new Set<ScanRule>();
  readonly #everPops: boolean;

  constructor(scanner: OldScanner, grammar: OldGrammar, log: Log) {
    this.#scanner = scanner;
    this.#actions = new ActionReader(scanner, grammar);
    this.#terminals = terminalsOf(grammar);
    this.#log = log;
    const code = [...scanner.rules.map(({ action }) => action), ...scanner.code, ...grammar.code];
    this.#everPops = code.some(({ text }) => /popState|yy_pop_state/.test(text));
  }

  readingsIn(state: string): Reading[] {
    return this.#scanner.rules
      .filter(({ states, pattern }) => states.includes(state) && pattern && pattern !== INPUT_END)
      .flatMap((rule) => this.#readingsOf(rule, state));
  }

  /** The rule that is run at the end of the input, and whether it is written for just that. */
  endingOf(
    state: string,
    seen: readonly string[] = [],
  ): { rule: ScanRule; effect: Effect; isForEnd: boolean } | undefined {
    const { rules, tool } = this.#scanner;
    const fitting = rules.filter(
      ({ states, pattern }) =>
        states.includes(state) && (!pattern || (tool === 'jison' && matchesAtEnd(pattern))),
    );
    const rule = fitting.find(({ isDefault }) => !isDefault) ?? fitting[0];
    if (!rule) return undefined;
    const effect = this.#effectOf(rule, state, true);
    // flex meets the end again in the next state. Jison meets it only once.
    const last = effect.changes.at(-1);
    if (tool === 'bison' && effect.outcome.kind === 'skip' && last && !seen.includes(state)) {
      return this.endingOf(last.kind === 'pop' ? INITIAL : last.state, [...seen, state]);
    }
    return { rule, effect, isForEnd: !rule.pattern || nodesOf(rule.pattern).includes(INPUT_END) };
  }

  /** Ask once every rule has been read. */
  codeThatSteers(): Code[] {
    return this.#scanner.code.filter((code) => this.#actions.routines.steersUncalled(code));
  }

  #readingsOf(rule: ScanRule, state: string): Reading[] {
    const [pattern, exact] = [rule.pattern!, this.#exactOf(rule)];
    const full = this.#effectOf(rule, state, false);
    // An empty match loses to flex's default rule, and in Jison it repeats for ever unless it moves on.
    const mayWinEmpty = mayBeEmpty(pattern) && (!this.#scanner.takesLongest || !!rule.context);
    const empty = mayWinEmpty ? this.#effectOf(rule, state, true) : undefined;
    const moves = empty && leaves(empty.changes, state);
    if (!mayBeEmpty(pattern) || (moves && JSON.stringify(empty) === JSON.stringify(full))) {
      return this.#withEffect(rule, state, exact, pattern, full);
    }
    const solid = withoutEmpty(exact);
    return [
      ...this.#withEffect(rule, state, solid, moves ? pattern : solid, full),
      ...(moves ? this.#withEffect(rule, state, onlyEmpty(exact), onlyEmpty(exact), empty) : []),
    ];
  }

  #withEffect(
    rule: ScanRule,
    state: string,
    head: Pattern,
    sign: Pattern,
    effect: Effect,
  ): Reading[] {
    if (head === NOTHING) return [];
    const { outcome, changes } = effect;
    const context = rule.context ? [rule.context] : [];
    const [whole, wholeSign] = [sequence([head, ...context]), sequence([sign, ...context])];
    let { keeps } = effect;
    if (keeps === 0 && !leaves(changes, state)) {
      this.#log.warn(
        rule,
        'this action gives its match back and stays in its state, so here it keeps it',
      );
      keeps = undefined;
    }
    const taken =
      keeps === undefined
        ? sequence([head, ...context.map((after) => ahead(after))])
        : sequence([ahead(wholeSign), repeat(ANY, keeps, keeps)]);
    const reading = { rule, whole, taken, sign: wholeSign, changes };
    if (outcome.kind === 'token') return [{ ...reading, result: outcome }];
    if (outcome.kind === 'skip') return [{ ...reading, result: { kind: 'skip' } }];
    const failing: Reading = { ...reading, result: { kind: 'error' } };
    if (outcome.kind === 'text') {
      return splitByText(failing, head, outcome.folding, this.#terminals, this.#scanner.tool);
    }
    if (outcome.kind === 'end')
      this.#log.warn(rule, 'this action ends the input early; here its text is an error');
    if (outcome.kind === 'unknown') {
      this.#log.warn(
        rule,
        "this action's token can't be told from its code, so no rule takes it yet",
      );
    }
    return [failing];
  }

  #exactOf(rule: ScanRule): Pattern {
    const pattern = rule.pattern!;
    if (this.#scanner.tool === 'bison') return pattern;
    if (!this.#exact.has(rule)) {
      const exact = asLongest(pattern, !mayBeEmpty(pattern));
      if (!exact) {
        this.#log.warn(
          rule,
          'this pattern takes its longest match, where JavaScript may backtrack to another',
        );
      }
      this.#exact.set(rule, exact ?? pattern);
    }
    return this.#exact.get(rule)!;
  }

  #effectOf(rule: ScanRule, state: string, isEmpty: boolean): Effect {
    const isOneCharacter = !!rule.pattern && !!setOf(rule.pattern);
    const situation = { state, states: this.#scanner.states, isEmpty, isOneCharacter };
    const { effect, doubts, doesMore } = this.#actions.understand(rule.action, situation);
    // What is in doubt for one state, or for a match with text, needs no repeating for the others.
    if (doubts.length > 0 && !this.#doubted.has(rule)) {
      this.#doubted.add(rule);
      for (const doubt of doubts) this.#log.warn(rule, `this action ${doubt}`, rule.action.place);
    }
    if (doesMore || doubts.length > 0 || effect.outcome.kind === 'unknown')
      this.doingMore.add(rule);
    const { outcome, keeps } = effect;
    return {
      outcome,
      keeps,
      changes: outcome.kind === 'error' ? [] : this.#simplified(effect.changes, state),
    };
  }

  /** No change undoes the one before. Where nothing pops, nothing needs to be pushed. */
  #simplified(all: readonly Change[], state: string): Change[] {
    const changes: Change[] = [];
    for (const each of all) {
      let change =
        each.kind === 'push' && !this.#everPops ? { ...each, kind: 'switch' as const } : each;
      const last = changes.at(-1);
      const replacesTop = changes.length === 1 && last?.kind === 'pop' && state !== INITIAL;
      if (change.kind === 'push' && replacesTop) change = { ...change, kind: 'switch' };
      else if (!last || last.kind === 'pop' || change.kind === 'push') {
        changes.push(change);
        continue;
      } else if (change.kind === 'switch') change = { ...change, kind: last.kind as 'push' };
      changes.pop();
      if (change.kind !== 'pop' || last!.kind === 'switch') changes.push(change);
    }
    const [first] = changes;
    return first?.kind === 'switch' && first.state === state ? changes.slice(1) : changes;
  }
}

function leaves(changes: readonly Change[], state: string): boolean {
  return changes.some((change) => change.kind === 'pop' || change.state !== state);
}
