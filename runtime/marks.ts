import { actionFor, applyAction, type Builder } from './builder.js';
import type { Action, ActionMap } from './format.js';
import type { Repair, Spanned } from './types.js';

/** A repair that no node has taken yet, in a list that runs from the latest back. */
export interface Pending {
  readonly repair: Repair;
  /** An inserted token has no width, so only its slot tells whether a node begins with it. */
  readonly slot: number;
  readonly earlier: Pending | undefined;
}

/** Puts each repair on the innermost node around it, before that node's action sees it. */
export class RepairMarks {
  /** Skipped text after the last token. It is inside a node only once another token follows. */
  trailing: Repair | undefined = undefined;
  private latest: Pending | undefined = undefined;
  private readonly builder: Builder;
  private readonly actions: ActionMap;
  /** Stands in for the user's actions while repairs are pending, so valid input pays nothing. */
  private readonly marking: Record<string, Action> = Object.create(null);

  constructor(builder: Builder, nodeTypes: readonly string[]) {
    this.builder = builder;
    this.actions = builder.actions;
    for (const type of nodeTypes) {
      this.marking[type] = (node) => applyAction(this.actions, type, this.mark(node as Spanned));
    }
  }

  get pending(): Pending | undefined {
    return this.latest;
  }

  set pending(latest: Pending | undefined) {
    this.latest = latest;
    this.builder.tracksSlot = latest !== undefined;
    this.builder.actions = latest === undefined ? this.actions : this.marking;
  }

  skip(start: number, end: number): void {
    this.trailing = { kind: 'skipped', start: this.trailing?.start ?? start, end };
  }

  /** Marks symbols that were taken off the stack as skipped, in place of the repairs in them. */
  discard(start: number, end: number): void {
    this.takeWhile(({ repair }) => repair.start >= start);
    this.trailing = { kind: 'skipped', start, end: this.trailing?.end ?? end };
  }

  /** Says that a token is about to be shifted into a slot, and gives its repair if it is made up. */
  shift(slot: number, inserted?: Repair): void {
    for (const repair of [this.trailing, inserted]) {
      if (repair !== undefined) this.pending = { repair, slot, earlier: this.latest };
    }
    this.trailing = undefined;
  }

  /** The root with the repairs that lie outside it, if it is a node and not an action's value. */
  finish(root: unknown): unknown {
    this.shift(0);
    const outside = this.takeWhile(() => true);
    const node = root as (Spanned & { type?: unknown }) | null | undefined;
    if (outside.length === 0 || typeof node?.type !== 'string') return root;
    if (!(node.type in this.marking) || actionFor(this.actions, node.type)) return root;
    const repairs = [...outside, ...(node.repairs ?? [])];
    return { ...node, repairs: repairs.sort((a, b) => a.start - b.start) };
  }

  private mark(node: Spanned): Spanned {
    const repairs = this.takeWhile(
      ({ repair: { start }, slot }) =>
        start > node.start || (start === node.start && slot >= this.builder.slot),
    );
    if (repairs.length > 0) node.repairs = repairs;
    return node;
  }

  private takeWhile(test: (pending: Pending) => boolean): Repair[] {
    const repairs: Repair[] = [];
    let { latest } = this;
    for (; latest !== undefined && test(latest); latest = latest.earlier)
      repairs.push(latest.repair);
    this.pending = latest;
    return repairs.reverse();
  }
}
