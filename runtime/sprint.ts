import type { Engine } from './engine.js';
import type { Feed } from './feed.js';
import type { Registers } from './format.js';
import type { Piece } from './piece.js';
import { lexemeAfter, NO_MATCH } from './scanner.js';

/** Who a sprint is for. */
export interface TapeReader {
  play(piece: Piece, tapeEnd: number): void;
  classify(token: number, start: number, end: number): number;
}

const NO_STACK = new Int32Array(0);

/** Holds the parser's stack and state, and lets the hard-coded `run` go as far as it can. */
export class Sprint implements Registers {
  stack = NO_STACK;
  sp = 0;
  state = 0;
  at = 0;
  lastEnd = 0;
  tapeEnd = 0;
  paused = false;
  limit = 0;
  depthLimit = 0;
  mode = 0;
  building = true;
  hooked = false;
  keepsSkipped: boolean;
  watched: readonly unknown[] | undefined = undefined;
  private readonly engine: Engine;
  private readonly feed: Feed;
  private readonly reader: TapeReader;
  private piece: Piece | undefined = undefined;
  /** Pairs of a slot and what it held before the token at `preservedAt` overwrote it. */
  private readonly preserved: number[] = [];
  private preservedAt = -1;

  constructor(engine: Engine, feed: Feed, reader: TapeReader) {
    this.engine = engine;
    this.feed = feed;
    this.reader = reader;
    this.keepsSkipped = feed.options.onSkip !== undefined;
  }

  /** The piece that `run` can go on in, if it can. */
  runway(): Piece | undefined {
    const { input, cursor, scanner } = this.feed;
    const at = Math.max(cursor.end, input.origin);
    if (at === input.end || at < scanner.deadEndsUntil) return undefined;
    if (scanner.isWithinToken(cursor) || input.pushedAfter(cursor.pushed)) return undefined;
    const piece = input.pieceAt(at);
    return piece.invalid === undefined ? piece : undefined;
  }

  /** Runs from the feed's cursor, moves the cursor on, and has the tape played. */
  go(piece: Piece): void {
    const { engine, feed } = this;
    const { cursor, input } = feed;
    const { tapeInUse } = engine;
    const outerTape = tapeInUse > 0 ? engine.tables.tape.slice(0, tapeInUse) : undefined;
    const length = (piece.end - piece.start) | 0;
    this.piece = piece;
    this.at = Math.max(cursor.end - piece.start, 0) | 0;
    this.limit = Math.min(
      input.final && piece.end === input.end ? length + 1 : length,
      this.at + feed.maxTokenLength,
    );
    this.mode = cursor.modes?.mode ?? 0;
    this.preservedAt = -1;
    try {
      engine.load(piece);
      engine.code.run(this);
      if (this.preservedAt === this.at && !this.paused) this.undo();
      feed.cursor = lexemeAfter(cursor, NO_MATCH, piece.start + this.at, piece.start + this.at);
      this.play(this.tapeEnd);
    } finally {
      if (outerTape !== undefined) engine.tables.tape.set(outerTape);
      engine.tapeInUse = tapeInUse;
      this.piece = undefined;
    }
  }

  classify(token: number, start: number, end: number, tapeEnd: number): number {
    const piece = this.piece!;
    this.play(tapeEnd);
    const result = this.reader.classify(token, piece.start + start, piece.start + end);
    // The user's code may have run another parser.
    this.engine.load(piece);
    return result;
  }

  preserve(slot: number, start: number): void {
    if (this.preservedAt !== start) this.preserved.length = 0;
    this.preservedAt = start;
    this.preserved.push(slot, this.stack[slot]!);
  }

  private undo(): void {
    const { preserved } = this;
    for (let i = preserved.length - 2; i >= 0; i -= 2)
      this.stack[preserved[i]!] = preserved[i + 1]!;
  }

  private play(tapeEnd: number): void {
    if (tapeEnd === 0) return;
    this.engine.tapeInUse = tapeEnd;
    this.reader.play(this.piece!, tapeEnd);
    this.engine.tapeInUse = 0;
  }
}
