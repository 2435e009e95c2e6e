// Boolean functions, as reduced ordered decision diagrams (Bryant, 1986). Equal functions have equal
// numbers, so that piling up look-aheads makes only finitely many. A variable is an NFA state.

import type { Id } from '../model/grammar.js';
import { MAX_DECISIONS, MAX_PENDING_LOOK_AHEADS, Overflow } from './limits.js';

export type Condition = Id<'condition'>;

export const NEVER: Condition = 0;
export const ALWAYS: Condition = 1;

export interface Decision {
  /** Greater than any variable below it. */
  readonly variable: number;
  readonly ifTrue: Condition;
  readonly ifFalse: Condition;
  readonly depth: number;
}

export class Conditions {
  private readonly decisions: Decision[] = [NEVER, ALWAYS].map((constant) => ({
    variable: -1,
    ifTrue: constant,
    ifFalse: constant,
    depth: 0,
  }));
  private readonly byContents = new Map<string, Condition>();
  private readonly results = new Map<string, Condition>();

  decisionOf(condition: Condition): Decision {
    return this.decisions[condition]!;
  }

  variable(variable: number): Condition {
    return this.decide(variable, ALWAYS, NEVER);
  }

  and(a: Condition, b: Condition): Condition {
    return this.ifThenElse(a, b, NEVER);
  }

  or(a: Condition, b: Condition): Condition {
    return this.ifThenElse(a, ALWAYS, b);
  }

  /** `a` and not `b`. */
  unless(a: Condition, b: Condition): Condition {
    return this.ifThenElse(b, NEVER, a);
  }

  ifThenElse(test: Condition, yes: Condition, no: Condition): Condition {
    if (test === ALWAYS || yes === no) return yes;
    if (test === NEVER) return no;
    if (yes === ALWAYS && no === NEVER) return test;

    const key = `${test} ${yes} ${no}`;
    let result = this.results.get(key);
    if (result === undefined) {
      const top = Math.max(...[test, yes, no].map((each) => this.decisions[each]!.variable));
      const given = (side: 'ifTrue' | 'ifFalse', condition: Condition): Condition => {
        const decision = this.decisions[condition]!;
        return decision.variable === top ? decision[side] : condition;
      };
      result = this.decide(
        top,
        this.ifThenElse(given('ifTrue', test), given('ifTrue', yes), given('ifTrue', no)),
        this.ifThenElse(given('ifFalse', test), given('ifFalse', yes), given('ifFalse', no)),
      );
      this.results.set(key, result);
    }
    return result;
  }

  private decide(variable: number, ifTrue: Condition, ifFalse: Condition): Condition {
    if (ifTrue === ifFalse) return ifTrue;
    const depth = 1 + Math.max(this.decisions[ifTrue]!.depth, this.decisions[ifFalse]!.depth);
    if (depth > MAX_PENDING_LOOK_AHEADS || this.results.size > MAX_DECISIONS) {
      throw new Overflow('look-aheads', [Int32Array.of(variable, ALWAYS)]);
    }
    const key = `${variable} ${ifTrue} ${ifFalse}`;
    if (!this.byContents.has(key)) {
      this.byContents.set(key, this.decisions.push({ variable, ifTrue, ifFalse, depth }) - 1);
    }
    return this.byContents.get(key)!;
  }
}
