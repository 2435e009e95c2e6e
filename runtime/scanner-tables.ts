import { CONTINUATION, type PackedTables, type TokenInfo, WINDOW_END } from './format.js';
import { Rows } from './rows.js';

/** The scanner's DFA, over the window's codes. */
export class ScannerTables {
  readonly tokens: readonly TokenInfo[];
  readonly hasContextual: boolean;
  readonly codeCount: number;
  /** Where the last `walk` ended. */
  walkEnd = 0;
  private readonly rangeStarts: readonly number[];
  private readonly rangeCodes: readonly number[];
  private readonly classes: readonly number[];
  private readonly lineEnds: readonly number[];
  private readonly starts: Rows;
  private readonly moves: Rows;
  private readonly accepted: Rows;
  private readonly denseMoves: (Int32Array | undefined)[];
  private readonly ahead = new Map<number, number[]>();

  constructor(packed: PackedTables) {
    const characters = new Rows(packed.characters);
    this.tokens = packed.tokens;
    this.hasContextual = packed.tokens.some((token) => token.contextual);
    this.rangeStarts = characters.at(0);
    this.rangeCodes = characters.at(1);
    this.classes = characters.at(2);
    this.lineEnds = characters.at(3);
    this.codeCount = this.classes.length;
    this.starts = new Rows(packed.scannerStarts);
    this.moves = new Rows(packed.scannerMoves);
    this.accepted = new Rows(packed.scannerAccepts);
    this.denseMoves = new Array<undefined>(this.moves.count).fill(undefined);
  }

  get stateCount(): number {
    return this.denseMoves.length;
  }

  /** Whether some token begins with `^` or ends with `$`. */
  get hasAnchors(): boolean {
    return this.lineEnds.length > 0;
  }

  codeOf(codePoint: number): number {
    if (codePoint < 128) return codePoint;
    const starts = this.rangeStarts;
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= codePoint) low = middle;
      else high = middle - 1;
    }
    return this.rangeCodes[low]!;
  }

  isLineEnd(code: number): boolean {
    return this.hasAnchors && this.lineEnds.includes(code);
  }

  /** The first state, or -1 if no token can match. */
  start(mode: number, atLineStart: boolean): number {
    return this.starts.at(mode)[atLineStart ? 1 : 0]! - 1;
  }

  /** By code: the next state, or -1. */
  movesOf(state: number): Int32Array {
    return this.denseMoves[state] ?? this.unpackMoves(state);
  }

  /** The tokens that end in a state, best first. */
  accepts(state: number, atLineEnd: boolean): readonly number[] {
    return this.accepted.at(2 * state + (atLineEnd ? 1 : 0));
  }

  /** The tokens that more input could lead to, nearest first, up to the first ordinary one. */
  tokensAhead(state: number): readonly number[] {
    let found = this.ahead.get(state);
    if (found === undefined) this.ahead.set(state, (found = this.searchAhead(state)));
    return found;
  }

  /** Finishes a token for `run` where that is not hard-coded. Returns 0 unless it is plain. */
  walk(window: Uint8Array | Uint16Array, from: number, first: number): number {
    let state = first;
    let at = from;
    for (let next; (next = this.movesOf(state)[window[at]!]!) >= 0; at++) state = next;
    this.walkEnd = at;
    const code = window[at]!;
    const token = this.accepts(state, code === WINDOW_END || this.isLineEnd(code))[0];
    if (token === undefined) return 0;
    const { contextual, mode } = this.tokens[token]!;
    return contextual || mode !== undefined ? 0 : token;
  }

  private unpackMoves(state: number): Int32Array {
    const runs = this.moves.at(state);
    const byClass: number[] = [];
    for (let i = 0; i < runs.length; i += 2) {
      for (let n = runs[i]!; n > 0; n--) byClass.push(runs[i + 1]! - 1);
    }
    const moves = new Int32Array(this.codeCount);
    for (let code = 0; code < moves.length; code++) moves[code] = byClass[this.classes[code]!]!;
    moves[WINDOW_END] = -1;
    moves[CONTINUATION] = state;
    return (this.denseMoves[state] = moves);
  }

  private searchAhead(first: number): number[] {
    const found = new Set<number>();
    const reached = new Set<number>();
    const visit = (state: number): void => {
      const runs = this.moves.at(state);
      for (let i = 1; i < runs.length; i += 2) if (runs[i]! > 0) reached.add(runs[i]! - 1);
    };
    visit(first);
    for (const state of reached) {
      for (const token of [...this.accepts(state, false), ...this.accepts(state, true)]) {
        found.add(token);
        if (!this.tokens[token]!.contextual) return [...found];
      }
      visit(state);
    }
    return [...found];
  }
}
