import { ENTRY_SIZE } from '../format.js';
import { actionFor, applyAction } from '../parsing/builder.js';
import type { Action, ActionMap, Build, ParserState } from '../parsing/state.js';
import type { Repair, Spanned } from '../types.js';

/** A repair that no node has taken yet, in a list that runs from the latest back. */
export interface Pending {
  readonly repair: Repair;
  /** An inserted token has no width, so only its slot tells whether a node begins with it. */
  readonly slot: number;
  readonly earlier: Pending | undefined;
}

/** Puts each repair on the innermost node around it, before that node's action sees it. */
export class Repairs {
  #skipped: Repair | undefined = undefined;
  #latest: Pending | undefined = undefined;
  /** The slot of the step that is being performed. */
  #slot = 0;
  readonly #parser: ParserState;
  readonly #actions: ActionMap;
  readonly #build: Build;
  /** Stands in for the user's actions while repairs are pending, so valid input pays nothing. */
  readonly #marking: Record<string, Action> = Object.create(null);

  constructor(parser: ParserState, nodeTypes: readonly string[]) {
    this.#parser = parser;
    this.#actions = parser.actions;
    this.#build = parser.build;
    for (const type of nodeTypes) {
      this.#marking[type] = (node) => applyAction(this.#actions, type, this.#mark(node as Spanned));
    }
  }

  get pending(): Pending | undefined {
    return this.#latest;
  }

  set pending(latest: Pending | undefined) {
    this.#latest = latest;
    this.#parser.build = latest === undefined ? this.#build : this.#buildBySteps;
    this.#parser.actions = latest === undefined ? this.#actions : this.#marking;
  }

  /** Skipped text after the last token. It is inside a node only once another token follows. */
  get trailing(): Repair | undefined {
    return this.#skipped;
  }

  set trailing(repair: Repair | undefined) {
    // `run` would not tell of the token that follows.
    if (repair !== undefined) this.#parser.runFrom = Infinity;
    else if (this.#skipped !== undefined) this.#parser.runFrom = 0;
    this.#skipped = repair;
  }

  readonly #buildBySteps: Build = (parser, tapeStart, tapeEnd) => {
    let at = tapeStart;
    for (; at < tapeEnd && this.#latest !== undefined; at += ENTRY_SIZE) {
      this.#slot = parser.machine.tape[at + 1]!;
      this.#build(parser, at, at + ENTRY_SIZE);
    }
    this.#build(parser, at, tapeEnd);
  };

  skip(start: number, end: number): void {
    this.trailing = { kind: 'skipped', start: this.trailing?.start ?? start, end };
  }

  /** Says that a token is about to be shifted, and gives its repair if it is made up. */
  shift(inserted?: Repair): void {
    const parser = this.#parser;
    const { trailing } = this;
    if (trailing === undefined && inserted === undefined) return;
    const onShift = (): void => {
      for (const repair of [trailing, inserted]) {
        if (repair !== undefined) this.pending = { repair, slot: parser.sp, earlier: this.#latest };
      }
    };
    if (parser.fork === undefined) onShift();
    else parser.fork = { ...parser.fork, onShift };
    this.trailing = undefined;
  }

  /** The root with the repairs that lie outside it, if it is a node and not an action's value. */
  finish(root: unknown): unknown {
    this.shift();
    const outside = this.takeWhile(() => true);
    const node = root as (Spanned & { type?: unknown }) | null | undefined;
    if (outside.length === 0 || typeof node?.type !== 'string') return root;
    const own = (this.#parser.options.actions ?? {}) as ActionMap;
    if (!(node.type in this.#marking) || actionFor(own, node.type)) return root;
    const repairs = [...outside, ...(node.repairs ?? [])];
    return { ...node, repairs: repairs.sort((a, b) => a.start - b.start) };
  }

  #mark(node: Spanned): Spanned {
    const repairs = this.takeWhile(
      ({ repair: { start }, slot }) =>
        start > node.start || (start === node.start && slot >= this.#slot),
    );
    if (repairs.length > 0) node.repairs = repairs;
    return node;
  }

  takeWhile(test: (pending: Pending) => boolean): Repair[] {
    const repairs: Repair[] = [];
    let latest = this.#latest;
    for (; latest !== undefined && test(latest); latest = latest.earlier)
      repairs.push(latest.repair);
    this.pending = latest;
    return repairs.reverse();
  }
}
