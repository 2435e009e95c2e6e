import { END_OF_INPUT, ERROR_SYMBOL, isShift, operandOf } from './format.js';
import type { TokenContext } from './scanner.js';
import type { Tables } from './tables.js';

interface Link {
  readonly state: number;
  readonly below: Link | undefined;
}

/** A stack that the parser might come to have: some of its real one, with more on top. */
export interface Trial {
  readonly state: number;
  readonly sp: number;
  /** The entries that are not the real stack's. */
  readonly above: Link | undefined;
}

export const START: Trial = { state: 0, sp: 0, above: undefined };

/** A run of reductions that goes down this many slots of the real stack is worth remembering. */
const SHORTCUT_STRIDE = 32;

/** Works out what the parser would do, without changing it or running any action. */
export class Lookahead {
  /** The longest run of reductions since this was last cleared, counted in slots. */
  deepest = 0;
  private readonly tables: Tables;
  private readonly real: { readonly stack: Int32Array };
  private readonly manyDocuments: boolean;
  /** By slot, then by state and token: where a long run of reductions ends. */
  private shortcuts: (Map<number, Trial | null> | undefined)[] | undefined = undefined;

  constructor(tables: Tables, real: { readonly stack: Int32Array }, manyDocuments: boolean) {
    this.tables = tables;
    this.real = real;
    this.manyDocuments = manyDocuments;
  }

  /** Says that the real stack has changed from this slot up. */
  forgetFrom(slot: number): void {
    if (this.shortcuts !== undefined && this.shortcuts.length * SHORTCUT_STRIDE > slot) {
      this.shortcuts.length = Math.floor(slot / SHORTCUT_STRIDE);
    }
  }

  /** The stack after a token, which may begin the next document. Nothing if it is an error. */
  after(from: Trial, token: number): Trial | undefined {
    const within = this.within(from, token);
    if (within !== undefined || !this.manyDocuments || !this.canEnd(from)) return within;
    return this.within(START, token);
  }

  /** The stack after a token of the same document. */
  within(from: Trial, token: number): Trial | undefined {
    const ready = token < 0 ? null : this.reduceFor(from, token);
    return ready === null ? undefined : this.shift(ready, token);
  }

  canEnd(from: Trial): boolean {
    return this.reduceFor(from, END_OF_INPUT) !== null;
  }

  /** The tokens that can come next, leaving out the end of the input. */
  expected(from: Trial): number[] {
    const tokens: number[] = [];
    for (let token = ERROR_SYMBOL + 1; token < this.tables.tokens.length; token++) {
      if (this.after(from, token) !== undefined) tokens.push(token);
    }
    return tokens;
  }

  contextOf(trial: Trial): TokenContext {
    return { allows: (token) => this.after(trial, token) !== undefined };
  }

  /** Shifts a token for which no reduction is left to make. */
  shift({ state, sp, above }: Trial, token: number): Trial {
    const next = operandOf(this.tables.action(state, token));
    return { state: next, sp: sp + 1, above: { state, below: above } };
  }

  reduce({ state, sp, above }: Trial, production: number): Trial {
    const length = this.tables.lengths[production]!;
    let links = length === 0 ? { state, below: above } : above;
    for (let n = length; n > 1 && links !== undefined; n--) links = links.below;
    const exposed = links?.state ?? this.real.stack[sp - length]!;
    const next = this.tables.gotosOf(this.tables.rules[production]!)[exposed]!;
    return { state: next, sp: sp - length + 1, above: links };
  }

  /** Makes the reductions that come before shifting a token. Null if it can't be shifted. */
  private reduceFor(from: Trial, token: number): Trial | null {
    const { tables } = this;
    let trial: Trial | null = from;
    let passed: [Map<number, Trial | null>, number][] | undefined;
    let band = Math.floor(from.sp / SHORTCUT_STRIDE) - 1;
    while (trial !== null) {
      const action = tables.action(trial.state, token);
      if (isShift(action)) break;
      // Resolved conflicts can leave a loop of empty reductions, which never shifts.
      const loops: boolean = trial.sp - from.sp > tables.shiftSteps.length;
      trial = action === 0 || loops ? null : this.reduce(trial, operandOf(action));
      if (trial === null || trial.above !== undefined) continue;
      if (trial.sp >= band * SHORTCUT_STRIDE) continue;
      band = Math.floor(trial.sp / SHORTCUT_STRIDE);
      this.deepest = Math.max(this.deepest, from.sp - trial.sp);
      const known: Map<number, Trial | null> = ((this.shortcuts ??= [])[band] ??= new Map());
      const place = trial.state * SHORTCUT_STRIDE + (trial.sp % SHORTCUT_STRIDE);
      const key: number = place * tables.tokens.length + token;
      if (known.has(key)) {
        trial = known.get(key)!;
        break;
      }
      (passed ??= []).push([known, key]);
    }
    passed?.forEach(([known, key]) => known.set(key, trial));
    return trial;
  }
}
