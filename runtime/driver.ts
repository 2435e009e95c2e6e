import { actionFor, Builder, NO_ACTIONS } from './builder.js';
import type { Engine } from './engine.js';
import type { ParseError } from './errors.js';
import { type Feed, limitOf } from './feed.js';
import { type ActionMap, END_OF_INPUT, isShift, operandOf } from './format.js';
import { Lookahead, type Trial } from './lookahead.js';
import { RepairMarks } from './marks.js';
import type { Piece } from './piece.js';
import type { TokenContext } from './scanner.js';
import { Sprint, type TapeReader } from './sprint.js';
import type { Tables } from './tables.js';
import type { Position, RecognizeOptions } from './types.js';

export interface ParseOptions extends RecognizeOptions {
  actions?: object | undefined;
  onError?: ((error: ParseError) => void) | undefined;
}

/** What a parser is for, beyond what its user's options say. */
export interface Purpose {
  readonly building: boolean;
  /** Whether text is copied, so that keeping some of it doesn't keep its chunk. */
  readonly detaches: boolean;
  /** Takes each root, where the input is one document after another. */
  readonly onDocument?: (root: unknown) => void;
}

type Classifier = (text: string) => string | undefined;

/** V8 allocates typed arrays of up to 64 bytes on its own heap, many times faster. */
const FIRST_CAPACITY = 16;
/** Room on the stack for `run` to be worth starting. */
const HEADROOM = 2;

/** Makes the parser's moves: in a sprint where it can, and otherwise one by one from the tables. */
export class Driver implements TapeReader, TokenContext {
  readonly tables: Tables;
  readonly registers: Sprint;
  readonly builder: Builder;
  readonly lookahead: Lookahead;
  readonly onDocument: ((root: unknown) => void) | undefined;
  /** The end of the last token that was shifted. */
  lastEnd = 0;
  /** The end of the last document's last token. */
  documentEnd = 0;
  private marksIfUsed: RepairMarks | undefined = undefined;
  private readonly feed: Feed;
  private readonly hooks: ActionMap | undefined;
  private readonly classifiers: (Classifier | undefined)[] | undefined;
  private readonly maxDepth: number;
  private readonly canSprint: boolean;

  constructor(engine: Engine, feed: Feed, options: ParseOptions, purpose: Purpose) {
    const actions = (options.actions ?? NO_ACTIONS) as ActionMap;
    this.tables = engine.tables;
    this.feed = feed;
    this.onDocument = purpose.onDocument;
    this.hooks = options.hooks as ActionMap | undefined;
    this.classifiers = options.reclassify && this.indexClassifiers(options.reclassify);
    this.maxDepth = limitOf('maxDepth', options.maxDepth, 10_000_000);
    this.builder = new Builder(engine, feed, actions, FIRST_CAPACITY);
    this.canSprint = this.classifiers === undefined || engine.code.classifies;
    const registers = (this.registers = new Sprint(engine, feed, this));
    registers.stack = new Int32Array(FIRST_CAPACITY);
    registers.building = purpose.building;
    registers.hooked = this.hooks !== undefined;
    registers.watched = this.classifiers;
    this.lookahead = new Lookahead(this.tables, registers, purpose.onDocument !== undefined);
  }

  get trial(): Trial {
    return { state: this.registers.state, sp: this.registers.sp, above: undefined };
  }

  get marks(): RepairMarks {
    return (this.marksIfUsed ??= new RepairMarks(this.builder, this.tables.nodeTypes));
  }

  get hasMarks(): boolean {
    return this.marksIfUsed !== undefined;
  }

  allows(token: number): boolean {
    return this.lookahead.after(this.trial, token) !== undefined;
  }

  play(piece: Piece, tapeEnd: number): void {
    this.builder.play(piece, tapeEnd);
  }

  classify(token: number, start: number, end: number): number {
    const name = token < 0 ? undefined : this.classifiers?.[token]?.(this.feed.textOf(start, end));
    return name === undefined ? token : this.tables.tokenNamed(name);
  }

  /** Lets the hard-coded parser run. Returns whether it may be able to go on after `settle`. */
  sprint(): boolean {
    const { registers, lookahead } = this;
    // A sprint can't say what it changed, so the look-ahead's shortcuts must first pay their way.
    if (!this.canSprint || lookahead.deepest > 0 || this.marksIfUsed?.trailing) return false;
    const piece = registers.runway();
    if (piece === undefined || piece.start - this.lastEnd > 2 ** 30) return false;
    this.reserve(registers.sp + HEADROOM);
    lookahead.forgetFrom(0);
    registers.depthLimit = Math.min(registers.stack.length - 1, this.maxDepth);
    registers.lastEnd = (this.lastEnd - piece.start) | 0;
    registers.go(piece);
    this.lastEnd = piece.start + registers.lastEnd;
    return registers.paused;
  }

  /** Makes the reductions that need no look-ahead. */
  settle(): void {
    const { registers, tables, lastEnd } = this;
    const tooHigh = registers.sp + tables.shiftSteps.length;
    for (let action; (action = tables.eagerAction(registers.state)) !== 0;) {
      this.reduce(operandOf(action));
      if (registers.sp <= tooHigh) continue;
      const reason = "the grammar's precedence or %expect makes an empty rule repeat without end";
      throw this.feed.error(lastEnd, lastEnd, reason);
    }
  }

  /**
   * Makes the reductions before a token that can be taken, ending a document if it must. Stops
   * after a hook that may change what the token is, and returns whether it got through.
   */
  prepare(token: number): boolean {
    if (this.onDocument !== undefined && !this.lookahead.within(this.trial, token)) {
      this.endDocument();
    }
    for (let action; !isShift((action = this.tables.action(this.registers.state, token)));) {
      if (this.reduce(operandOf(action)) && this.classifiers !== undefined) return false;
    }
    return true;
  }

  /** Shifts a token that is sure to be what it is, after the reductions before it. */
  take(token: number, start: number, end: number): void {
    while (!this.prepare(token));
    this.shift(token, start, end);
  }

  shift(token: number, start: number, end: number): void {
    const { registers, tables, lookahead } = this;
    const next = operandOf(tables.action(registers.state, token));
    this.push(start, end);
    registers.state = next;
    this.lastEnd = end;
    if (lookahead.deepest > 0) lookahead.deepest--;
    this.marksIfUsed?.shift(registers.sp - 1);
    this.perform(tables.shiftSteps[next]!, start, end);
  }

  /** Returns whether it called a hook. */
  reduce(production: number): boolean {
    const { registers, tables, lastEnd } = this;
    const length = tables.lengths[production]!;
    if (length === 0) this.push(lastEnd, lastEnd);
    else registers.sp -= length - 1;
    registers.state = tables.gotosOf(tables.rules[production]!)[
      registers.stack[registers.sp - 1]!
    ]!;
    this.perform(tables.reduceSteps[production]!, lastEnd, lastEnd);
    const name = length === 0 && this.hooks ? tables.hooks.get(production) : undefined;
    const hook = name === undefined ? undefined : actionFor(this.hooks!, name);
    if (hook === undefined) return false;
    const call = hook as unknown as (position: Position, latest: unknown) => void;
    call.call(this.hooks, this.feed.input.positionOf(lastEnd), this.builder.latest);
    return true;
  }

  /** Takes the symbols from a slot up off the stack, and returns where their text starts. */
  unwind(slot: number): number | undefined {
    const { registers, builder } = this;
    if (slot === registers.sp) return undefined;
    const start = builder.starts.slice(slot, registers.sp).find((offset) => offset >= 0);
    builder.top = builder.heights[slot]!;
    builder.floor = Math.min(builder.floor, builder.top);
    registers.state = registers.stack[slot]!;
    registers.sp = slot;
    return start;
  }

  /** Makes the last reductions, and returns the root. */
  accept(): unknown {
    const { builder, tables } = this;
    while (!this.prepare(END_OF_INPUT));
    this.perform(tables.reduceSteps[0]!, this.lastEnd, this.lastEnd);
    const root = builder.top > 0 ? builder.values[0] : undefined;
    return this.marksIfUsed === undefined ? root : this.marksIfUsed.finish(root);
  }

  /** Whether nothing of the next document has come, where there can be many. */
  get isBetweenDocuments(): boolean {
    return this.onDocument !== undefined && this.lastEnd === this.documentEnd;
  }

  endDocument(): void {
    const { registers, builder } = this;
    const root = this.accept();
    registers.state = registers.sp = builder.top = builder.floor = 0;
    this.documentEnd = this.lastEnd;
    this.onDocument!(root);
  }

  /** The start of the text that an open `!` rule may need. */
  neededFrom(): number {
    const { stack, sp, state } = this.registers;
    const { textOpeners } = this.tables;
    let open = false;
    for (let slot = 0; slot < sp && textOpeners.size > 0; slot++) {
      open ||= textOpeners.has(slot + 1 < sp ? stack[slot + 1]! : state);
      if (open && this.builder.starts[slot]! >= 0) return this.builder.starts[slot]!;
    }
    return Infinity;
  }

  /** Makes room for slots up to this one. */
  reserve(slot: number): void {
    const { registers } = this;
    if (slot < registers.stack.length) return;
    const stack = new Int32Array(Math.max(2 * slot, 128));
    stack.set(registers.stack);
    registers.stack = stack;
    this.builder.grow(stack.length);
  }

  private push(start: number, end: number): void {
    const { registers } = this;
    if (registers.sp >= this.maxDepth) {
      throw this.feed.error(start, end, `input nests deeper than maxDepth (${this.maxDepth})`);
    }
    this.reserve(registers.sp);
    this.lookahead.forgetFrom(registers.sp);
    registers.stack[registers.sp++] = registers.state;
  }

  private perform(step: number, start: number, end: number): void {
    const { building, sp } = this.registers;
    if (step !== 0 && building) this.builder.perform(step, sp - 1, start, end);
  }

  private indexClassifiers(byName: NonNullable<ParseOptions['reclassify']>): Classifier[] {
    const classifiers = new Array<Classifier>(this.tables.tokens.length);
    for (const [name, classifier] of Object.entries(byName)) {
      if (classifier !== undefined) classifiers[this.tables.tokenNamed(name)] = classifier;
    }
    return classifiers;
  }
}
