// Decides which calls are lowered in place. Sizes count statements and operands.

import type { Func } from '../front/symbols.js';
import type { CheckedBody } from '../front/syntax.js';

/** About as large as the call itself. */
const TINY = 16;
const SMALL = 40;
/** For a call in a loop. */
const MEDIUM = 120;
const MAX_DEPTH = 4;
/** A recursive function may hold copies of itself this deep. */
const MAX_RECURSION = 2;
const MAX_GROWTH_OF_FUNCTION = 500;
/** A module may grow by this much, and by a share of its size, so that large ones compile quickly. */
const FREE_GROWTH_OF_MODULE = 10_000;
const GROWTH_SHARE = 0.1;

export class Inliner {
  private readonly bodies = new Map<Func, CheckedBody>();
  /** The function being lowered, and then those being lowered into it. */
  private readonly open: Func[] = [];
  private moduleBudget = FREE_GROWTH_OF_MODULE;
  private functionBudget = 0;

  offer(body: CheckedBody): void {
    this.moduleBudget += body.size * GROWTH_SHARE;
    if (body.size <= MEDIUM) this.bodies.set(body.func, body);
  }

  beginFunction({ func, size }: CheckedBody): void {
    this.open.length = 0;
    this.open.push(func);
    this.functionBudget = MAX_GROWTH_OF_FUNCTION + size;
  }

  /** The body to lower in place of a call, if any. The caller then says when it is done. */
  beginCall(callee: Func, isInLoop: boolean): CheckedBody | null {
    const body = this.bodies.get(callee);
    if (body === undefined || this.open.length > MAX_DEPTH) return null;
    const { size } = body;
    const copies = this.open.filter((func) => func === callee).length;
    if (copies > MAX_RECURSION || (copies > 0 && size > SMALL)) return null;
    if (size > (isInLoop ? MEDIUM : SMALL) || size > this.functionBudget) return null;
    const isFree = size <= TINY && this.open.length === 1;
    if (!isFree && size > this.moduleBudget) return null;
    this.functionBudget -= size;
    if (!isFree) this.moduleBudget -= size;
    this.open.push(callee);
    return body;
  }

  endCall(): void {
    this.open.pop();
  }
}
