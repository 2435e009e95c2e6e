// A plain LR parser over the automaton. The hard-coded one skips the reductions that build nothing,
// so it can't show them all.

import type { Analysis } from '../model/analysis.js';
import type { State, StateId } from '../model/automaton.js';
import { ACCEPT_RULE, type ProductionId, type TokenId } from '../model/grammar.js';
import { ReplayError } from './replay-error.js';

/** Under `%glr`, each is kept whole, where a generated parser would share their tops. */
const MAX_READINGS = 10_000;

/** The top of a stack. */
export interface Stack {
  readonly id: StateId;
  readonly state: State;
  readonly height: number;
  readonly below: Stack | undefined;
  /** Under `%glr`, those pushed on this one, so that equal stacks are one object. */
  readonly above: Map<StateId, Stack> | undefined;
}

export interface Lookahead {
  readonly token: TokenId;
  readonly afterBreak: boolean;
}

export type Move<Token> =
  | { readonly kind: 'read'; readonly token: Token }
  | { readonly kind: 'shift' | 'refuse'; readonly stack: Stack }
  | { readonly kind: 'reduce'; readonly production: ProductionId };

/** A stack, and the moves to it that have not been given out, latest first. */
interface Reading<Token> {
  readonly stack: Stack;
  readonly move?: Move<Token>;
  readonly before?: Reading<Token>;
}

/** The moves up to the first token that is refused. Under `%glr`, those of the choice that wins. */
export function* replay<Token extends Lookahead>(
  analysis: Analysis,
  goal: number,
  tokens: Iterable<Token>,
): Generator<Move<Token>> {
  const parser = new PlainParser<Token>(analysis);
  let readings: Reading<Token>[] = [{ stack: parser.push(undefined, goal) }];
  for (const token of tokens) {
    const next = parser.take(readings, token);
    if (next.length === 0) {
      yield* movesOf(readings[0]!);
      yield { kind: 'read', token };
      return yield { kind: 'refuse', stack: readings[0]!.stack };
    }
    readings = next;
    if (next.length > 1) continue;
    yield* movesOf(next[0]!);
    readings = [{ stack: next[0]!.stack }];
  }
  yield* movesOf(readings[0]!);
}

function movesOf<Token>(last: Reading<Token>): Move<Token>[] {
  const moves: Move<Token>[] = [];
  for (let reading = last; reading.move; reading = reading.before!) moves.push(reading.move);
  return moves.reverse();
}

class PlainParser<Token extends Lookahead> {
  private readonly analysis: Analysis;
  /** By state and token: the reductions of a conflict that is left open, the earliest first. */
  private readonly open: Map<string, readonly ProductionId[]>;

  constructor(analysis: Analysis) {
    this.analysis = analysis;
    const conflicts = analysis.grammar.glr ? analysis.automaton.conflicts : [];
    this.open = new Map(conflicts.map((each) => [`${each.state} ${each.token}`, each.productions]));
  }

  /** The readings after a token, best first: a shift beats a reduction, and an earlier a later. */
  take(readings: readonly Reading<Token>[], token: Token): Reading<Token>[] {
    const results = new Map<Stack, Reading<Token>>();
    const seen = new Set<Stack>();
    for (const before of readings) {
      const tooHigh = this.ceilingOver(before.stack);
      const pending: Reading<Token>[] = [{ ...before, move: { kind: 'read', token }, before }];
      for (let reading; (reading = pending.pop());) {
        const { stack } = reading;
        if (seen.has(stack) || stack.height > tooHigh) continue;
        seen.add(stack);
        const shifted = this.shift(reading, token);
        if (shifted && !results.has(shifted.stack)) results.set(shifted.stack, shifted);
        for (const production of this.reductions(stack, token).toReversed()) {
          pending.push(this.reduce(reading, production));
        }
        if (results.size + pending.length > MAX_READINGS) {
          throw new ReplayError('this input leaves %glr too many choices at once to follow');
        }
      }
    }
    return [...results.values()];
  }

  push(below: Stack | undefined, id: StateId): Stack {
    const stack = below?.above?.get(id) ?? {
      id,
      state: this.analysis.automaton.states[id]!,
      height: below ? below.height + 1 : 0,
      below,
      above: this.open.size > 0 ? new Map() : undefined,
    };
    below?.above?.set(id, stack);
    return stack;
  }

  /** Resolved conflicts can leave a loop of empty reductions. */
  private ceilingOver({ height }: Stack): number {
    return height + this.analysis.automaton.states.length;
  }

  private reductions({ id, state }: Stack, { token, afterBreak }: Token): ProductionId[] {
    const winner = state.reductions.find(({ lookaheads }) => lookaheads.includes(token));
    const all = this.open.get(`${id} ${token}`) ?? (winner ? [winner.production] : []);
    return all.filter((production) => !(afterBreak && this.isNoBreak(production)));
  }

  /** With the reductions after it that need no look-ahead. */
  private shift(before: Reading<Token>, { token }: Token): Reading<Token> | undefined {
    const target = before.stack.state.shifts.get(token);
    if (target === undefined) return undefined;
    const stack = this.push(before.stack, target);
    let reading: Reading<Token> = { stack, move: { kind: 'shift', stack }, before };
    while (reading.stack.height <= this.ceilingOver(stack) && this.isEager(reading.stack.state)) {
      reading = this.reduce(reading, reading.stack.state.reductions[0]!.production);
    }
    return reading;
  }

  private reduce(before: Reading<Token>, production: ProductionId): Reading<Token> {
    const { rule, uses } = this.analysis.grammar.productions[production]!;
    let { stack } = before;
    for (let left = uses.length; left > 0; left--) stack = stack.below!;
    stack = this.push(stack, stack.state.gotos.get(rule)!);
    return { stack, move: { kind: 'reduce', production }, before };
  }

  private isEager({ shifts, errors, reductions }: State): boolean {
    if (shifts.size > 0 || errors.length > 0 || reductions.length !== 1) return false;
    const { production } = reductions[0]!;
    const { rule } = this.analysis.grammar.productions[production]!;
    return rule !== ACCEPT_RULE && !this.isNoBreak(production);
  }

  private isNoBreak(production: ProductionId): boolean {
    const { rules, productions } = this.analysis.grammar;
    return rules[productions[production]!.rule]!.noBreak;
  }
}
