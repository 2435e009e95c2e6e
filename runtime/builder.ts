import type { Engine } from './engine.js';
import { detached, type Feed } from './feed.js';
import { type Action, type ActionMap, type BuildState, ENTRY_SIZE, type Rework } from './format.js';
import type { Piece } from './piece.js';

export const NO_ACTIONS: ActionMap = {};

/** The user's action for a type, as against a method that all objects inherit. */
export function actionFor(actions: ActionMap, type: string): Action | undefined {
  const action = actions[type];
  if (typeof action !== 'function' || action === (Object.prototype as ActionMap)[type]) {
    return undefined;
  }
  return type === 'constructor' && !Object.hasOwn(actions, type) ? undefined : action;
}

/** What takes a node's place: its action's value, or else the node. */
export function applyAction(actions: ActionMap, type: string, node: object): unknown {
  const action = actionFor(actions, type);
  return action === undefined ? node : action.call(actions, node);
}

interface Labelled {
  readonly field: string;
  readonly value: unknown;
}

/** The stack of finished nodes, and the services that the hard-coded `build` needs. */
export class Builder implements BuildState {
  // Starting with a value that is no number keeps V8 from changing the array's kind later.
  readonly values: unknown[] = [undefined];
  top = 0;
  floor = 0;
  starts: number[];
  heights: Int32Array;
  actions: ActionMap;
  base = 0;
  latest: unknown = undefined;
  /** Whether `slot` is to be that of the step being performed. */
  tracksSlot = false;
  slot = 0;
  private readonly engine: Engine;
  private readonly feed: Feed;
  private piece: Piece | undefined = undefined;
  /** The piece's text, if slicing it by the tape's offsets is all there is to do. */
  private plainText: string | undefined = undefined;

  constructor(engine: Engine, feed: Feed, actions: ActionMap, capacity: number) {
    this.engine = engine;
    this.feed = feed;
    this.actions = actions;
    this.heights = new Int32Array(capacity);
    this.starts = new Array<number>(capacity);
  }

  grow(capacity: number): void {
    const heights = new Int32Array(capacity);
    heights.set(this.heights);
    this.heights = heights;
    while (this.starts.length < capacity) this.starts.push(0);
  }

  play(piece: Piece, tapeEnd: number): void {
    this.base = piece.start;
    this.piece = piece;
    this.plainText = piece.wide || this.feed.detaches ? undefined : piece.text;
    const { code, tables } = this.engine;
    let at = 0;
    for (; at < tapeEnd && this.tracksSlot; at += ENTRY_SIZE) {
      this.slot = tables.tape[at + 1]!;
      code.build(this, at, at + ENTRY_SIZE);
    }
    code.build(this, at, tapeEnd);
  }

  /** Performs one step. `build` reads it before any action runs, so parsers can share its place. */
  perform(step: number, slot: number, start: number, end: number): void {
    const { tape } = this.engine.tables;
    const at = tape.length - ENTRY_SIZE;
    tape[at] = step;
    tape[at + 1] = this.slot = slot;
    tape[at + 2] = 0;
    tape[at + 3] = end - start;
    this.base = start;
    this.piece = this.plainText = undefined;
    this.engine.code.build(this, at, at + ENTRY_SIZE);
  }

  /** Lets go of values that parents have taken or actions have dropped. */
  release(): void {
    this.values.length = this.top;
  }

  text(start: number, end: number): string {
    const text = this.plainText;
    return text !== undefined ? text.slice(start, end) : this.mappedText(start, end);
  }

  covered(start: number, end: number): string {
    return this.feed.textOf(start, end);
  }

  skipped(token: number, start: number, end: number): void {
    const { feed, base } = this;
    feed.options.onSkip?.(feed.tokenOf(token, base + start, base + end));
  }

  act(type: string, node: object): unknown {
    return applyAction(this.actions, type, node);
  }

  list(from: number, to: number): unknown[] {
    const { values } = this;
    // Most lists are short, and a literal costs a fraction of a call to `slice`.
    switch (to - from) {
      case 0:
        return [];
      case 1:
        return [values[from]];
      case 2:
        return [values[from], values[from + 1]];
      case 3:
        return [values[from], values[from + 1], values[from + 2]];
      default:
        return values.slice(from, to);
    }
  }

  rework(slot: number, plan: readonly Rework[]): void {
    const { values, heights, top } = this;
    let removed = 0;
    plan.forEach(({ at, leaf, field, drop }, index) => {
      const next = plan[index + 1];
      const from = (heights[slot + at]! -= removed);
      const to = (next === undefined ? top : heights[slot + next.at]!) - removed;
      if (leaf === undefined && field === undefined && !drop) return;
      this.floor = Math.min(this.floor, from);
      if (leaf !== undefined && !drop) {
        values[from] = this.act(leaf, { ...(values[from] as object), type: leaf });
      }
      if (drop || (leaf !== undefined && values[from] === undefined)) {
        values.copyWithin(from, to, top - removed);
        removed += to - from;
      } else if (field !== undefined) {
        for (let i = from; i < to; i++) values[i] = { field, value: values[i] } satisfies Labelled;
      }
    });
    this.top -= removed;
  }

  pick(from: number, field: string): unknown[] {
    const labelled = this.values.slice(from, this.top) as Labelled[];
    return labelled.filter((entry) => entry.field === field).map((entry) => entry.value);
  }

  private mappedText(start: number, end: number): string {
    const { piece, base } = this;
    if (piece === undefined) return this.covered(base + start, base + end);
    const text = piece.text.slice(piece.indexAt(base + start), piece.indexAt(base + end));
    return this.feed.detaches ? detached(text) : text;
  }
}
