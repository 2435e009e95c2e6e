import { END_OF_INPUT, POP_MODE } from './format.js';
import type { Input } from './input.js';
import type { ScannerTables } from './scanner-tables.js';
import type { Position } from './types.js';

/** An entry of the scanner's stack of modes. */
export interface OpenMode {
  readonly mode: number;
  readonly depth: number;
  /** The token that pushed it, and where. */
  readonly token: number;
  readonly start: number;
  readonly end: number;
  readonly below: OpenMode | undefined;
  /** Of `start`, once that input is about to be freed. */
  position: Position | undefined;
}

/** A token that was read. It is also the place that reading goes on from. */
export interface Lexeme {
  /** A token, or one of the faults below. */
  readonly token: number;
  readonly start: number;
  readonly end: number;
  readonly modes: OpenMode | undefined;
  /** How many pushed tokens have been read. */
  readonly pushed: number;
  /** The state in which a longer token was given up, or -1. */
  readonly abandoned: number;
}

export const NO_MATCH = -1;
export const TOO_LONG = -2;

export function lexemeAfter(from: Lexeme, token: number, start: number, end: number): Lexeme {
  return { token, start, end, modes: from.modes, pushed: from.pushed, abandoned: -1 };
}

export const BEGINNING: Lexeme = {
  token: NO_MATCH,
  start: 0,
  end: 0,
  modes: undefined,
  pushed: 0,
  abandoned: -1,
};

/** Says whether the parser can take a contextual token. */
export interface TokenContext {
  allows(token: number): boolean;
}

/** Why going on from some state and offset finds no token. */
interface DeadEnd {
  /** It holds only while the parser can take none of these. */
  readonly refused: readonly number[];
  readonly abandoned: number;
}

/** Dead ends are noted this far apart, which bounds what a token can read in vain. */
const DEAD_END_STRIDE = 64;

/** Reads one token at a time by the DFA's table, and can wait for more input at any character. */
export class Scanner {
  /** Dead ends are known up to here; `run` would find each of them again. */
  deadEndsUntil = 0;
  private readonly tables: ScannerTables;
  private readonly maxLength: number;
  private input: Input;
  /** By offset and state. Without them, backing up could take quadratic time. */
  private deadEnds: Map<number, DeadEnd> | undefined = undefined;

  // The token in progress.
  private from: Lexeme | undefined = undefined;
  private start = 0;
  private offset = 0;
  private state = 0;
  private match = NO_MATCH;
  private matchEnd = 0;
  private matchState = 0;
  private abandoned = -1;
  private refused: number[] | undefined = undefined;

  constructor(tables: ScannerTables, input: Input, maxLength: number) {
    this.tables = tables;
    this.input = input;
    this.maxLength = maxLength;
  }

  /** A scanner at the same point of the same token, over a copy of the input. */
  copy(input: Input): Scanner {
    const own = { input, deadEnds: undefined, deadEndsUntil: 0, refused: this.refused?.slice() };
    return Object.assign(new Scanner(this.tables, input, this.maxLength), this, own);
  }

  /** Whether a token after `from` is waiting for more input. */
  isWithinToken(from: Lexeme): boolean {
    return this.from === from;
  }

  /** The token after `from`, or nothing until more input comes. */
  read(from: Lexeme, context: TokenContext): Lexeme | undefined {
    const { input } = this;
    const pushed = input.pushedAfter(from.pushed);
    const limit = pushed?.start ?? input.end;
    if (this.from !== from) {
      const start = Math.max(from.end, input.origin);
      if (start < limit) this.begin(from, start);
      else if (pushed) return { ...from, ...pushed, pushed: from.pushed + 1, abandoned: -1 };
      else return input.final ? lexemeAfter(from, END_OF_INPUT, start, start) : undefined;
    }
    if (this.state >= 0 && this.consume(limit, context)) {
      if (pushed === undefined && !input.final && this.isUndecided(context)) return undefined;
      this.note(true, context);
      if (input.final && this.matchEnd < limit) this.abandoned = this.state;
    }
    this.from = undefined;
    return this.finish(from);
  }

  private begin(from: Lexeme, start: number): void {
    const { tables, input } = this;
    const atLineStart =
      tables.hasAnchors &&
      (start === input.origin || tables.isLineEnd(tables.codeOf(input.codePointAt(start - 1))));
    if (start >= this.deadEndsUntil) this.deadEnds = undefined;
    this.from = from;
    this.start = this.offset = this.matchEnd = start;
    this.state = tables.start(from.modes?.mode ?? 0, atLineStart);
    this.match = NO_MATCH;
    this.abandoned = -1;
    this.refused = undefined;
  }

  /** Follows the DFA. Returns whether it was the input that ran out first. */
  private consume(limit: number, context: TokenContext): boolean {
    const { tables } = this;
    while (this.offset < limit) {
      const piece = this.input.pieceAt(this.offset);
      const { text } = piece;
      for (let index = piece.indexAt(this.offset); index < text.length;) {
        const codePoint = text.codePointAt(index)!;
        const code = tables.codeOf(codePoint);
        this.note(tables.isLineEnd(code), context);
        const next = tables.movesOf(this.state)[code]!;
        if (next < 0 || (tables.hasContextual && !this.canGrow(context))) return false;
        const width = piece.widthOf(codePoint);
        index += codePoint > 0xffff ? 2 : 1;
        this.offset += width;
        this.state = next;
        if (this.offset - this.start > this.maxLength) {
          this.match = TOO_LONG;
          return false;
        }
        if (this.deadEnds !== undefined && this.isDeadEnd(width, context)) return false;
      }
    }
    return true;
  }

  /** Takes note of the best token that ends here. */
  private note(atLineEnd: boolean, context: TokenContext): void {
    const accepts = this.tables.accepts(this.state, atLineEnd);
    for (let i = 0; i < accepts.length; i++) {
      if (!this.isAllowed(accepts[i]!, context)) continue;
      this.match = accepts[i]!;
      this.matchEnd = this.offset;
      this.matchState = this.state;
      return;
    }
  }

  private isAllowed(token: number, context: TokenContext): boolean {
    if (!this.tables.tokens[token]!.contextual) return true;
    if (this.refused?.includes(token)) return false;
    if (context.allows(token)) return true;
    (this.refused ??= []).push(token);
    return false;
  }

  private canGrow(context: TokenContext): boolean {
    return this.tables.tokensAhead(this.state).some((token) => this.isAllowed(token, context));
  }

  /** Whether the next character could change what this token is, or what a message says of it. */
  private isUndecided(context: TokenContext): boolean {
    const { tables, state } = this;
    const best = (atLineEnd: boolean): number | undefined =>
      tables.accepts(state, atLineEnd).find((token) => this.isAllowed(token, context));
    return this.canGrow(context) || best(true) !== best(false) || best(true) === undefined;
  }

  private isDeadEnd(width: number, context: TokenContext): boolean {
    if (this.match === NO_MATCH || this.offset % DEAD_END_STRIDE >= width) return false;
    const known = this.deadEnds!.get(this.offset * this.tables.stateCount + this.state);
    if (known === undefined || known.refused.some((token) => context.allows(token))) return false;
    this.abandoned = known.abandoned;
    this.refused = [...new Set([...(this.refused ?? []), ...known.refused])];
    return true;
  }

  /** Goes again over what was read in vain after the match, and notes where it led nowhere. */
  private noteDeadEnds(): void {
    const { tables, input } = this;
    const deadEnd = { refused: this.refused ?? [], abandoned: this.abandoned };
    const deadEnds = (this.deadEnds ??= new Map());
    for (let offset = this.matchEnd, state = this.matchState; offset < this.offset;) {
      const codePoint = input.codePointAt(offset);
      const width = input.pieceAt(offset).widthOf(codePoint);
      state = tables.movesOf(state)[tables.codeOf(codePoint)]!;
      offset += width;
      if (offset % DEAD_END_STRIDE < width)
        deadEnds.set(offset * tables.stateCount + state, deadEnd);
    }
    this.deadEndsUntil = Math.max(this.deadEndsUntil, this.offset);
  }

  private finish(from: Lexeme): Lexeme {
    const { match: token, start, offset, input } = this;
    const { pushed } = from;
    let { modes } = from;
    if (token < 0) {
      if (offset > start)
        return { token, start, end: offset, modes, pushed, abandoned: this.state };
      const width = input.pieceAt(start).widthOf(input.codePointAt(start));
      return lexemeAfter(from, token, start, start + width);
    }
    const end = this.matchEnd;
    if (offset - end > DEAD_END_STRIDE) this.noteDeadEnds();
    const { mode } = this.tables.tokens[token]!;
    if (mode === POP_MODE) {
      modes = modes?.below;
    } else if (mode !== undefined) {
      const depth = (modes?.depth ?? 0) + 1;
      modes = { mode, depth, token, start, end, below: modes, position: undefined };
    }
    return { token, start, end, modes, pushed, abandoned: this.abandoned };
  }
}
