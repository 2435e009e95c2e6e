import type { LinePosition, Piece } from './piece.js';
import type { Position } from './types.js';

/** A token from an outside scanner, and the place that its text takes in the input. */
export interface PushedToken {
  readonly token: number;
  readonly start: number;
  readonly end: number;
}

const ORIGIN: LinePosition = { offset: 0, line: 1, column: 1, units: 0, afterReturn: false };

/** The input that is still needed. */
export class Input {
  /** The offset of the first character: past any byte-order mark. */
  origin = 0;
  end = 0;
  /** Whether no more will come. */
  final = false;
  private pieces: Piece[] = [];
  private pushed: PushedToken[] = [];
  private pushedBefore = 0;
  /** The position last worked out, since the next one asked for is usually just after it. */
  private recent = ORIGIN;
  /** The position of an offset whose piece has gone. */
  private pinned: Position = { offset: 0, line: 1, column: 1 };

  copy(): Input {
    const lists = { pieces: this.pieces.slice(), pushed: this.pushed.slice() };
    return Object.assign(new Input(), this, lists);
  }

  append(piece: Piece): void {
    if (this.end === 0) this.origin = piece.start;
    if (piece.text !== '') this.pieces.push(piece);
    this.end = piece.end;
  }

  appendToken(token: number, piece: Piece): void {
    this.append(piece);
    this.pushed.push({ token, start: piece.start, end: piece.end });
  }

  /** The pushed token that comes after the first `count` of them. */
  pushedAfter(count: number): PushedToken | undefined {
    const index = count - this.pushedBefore;
    return index < this.pushed.length ? this.pushed[index] : undefined;
  }

  /** The piece that holds an offset; the last one, for the end. */
  pieceAt(offset: number): Piece {
    return this.pieces[this.search(offset)]!;
  }

  codePointAt(offset: number): number {
    const piece = this.pieceAt(offset);
    return piece.text.codePointAt(piece.indexAt(offset))!;
  }

  slice(start: number, end: number): string {
    let text = '';
    for (let index = this.search(start), at = start; at < end; index++) {
      const piece = this.pieces[index]!;
      const stop = Math.min(end, piece.end);
      text += piece.text.slice(piece.indexAt(at), piece.indexAt(stop));
      at = stop;
    }
    return text;
  }

  positionOf(offset: number): Position {
    if (offset === this.pinned.offset) return this.pinned;
    const { line, column } = this.locate(offset);
    return { offset, line, column };
  }

  unitsBefore(offset: number): number {
    return this.locate(offset).units;
  }

  /** Frees the pieces before `offset` and the first pushed tokens. `pin` keeps its position. */
  release(offset: number, pushedCount: number, pin: number): void {
    if (pushedCount > this.pushedBefore) this.pushed.splice(0, pushedCount - this.pushedBefore);
    this.pushedBefore = pushedCount;
    // The character before stays, since `^` looks at it.
    const count = this.search(offset - 1);
    if (count === 0) return;
    if (pin < this.positionOfPiece(count).offset) this.pinned = this.positionOf(pin);
    this.pieces.splice(0, count);
  }

  private locate(offset: number): LinePosition {
    if (offset <= this.origin) return ORIGIN;
    const index = this.search(offset);
    const start = this.positionOfPiece(index);
    const { recent } = this;
    const from = recent.offset > start.offset && recent.offset <= offset ? recent : start;
    return (this.recent = this.pieces[index]!.advance(from, offset));
  }

  private positionOfPiece(index: number): LinePosition {
    const { pieces } = this;
    let known = index;
    while (known > 0 && pieces[known]!.position === undefined) known--;
    let position = (pieces[known]!.position ??= { ...ORIGIN, offset: this.origin });
    for (; known < index; known++) {
      const piece = pieces[known]!;
      position = pieces[known + 1]!.position = piece.advance(position, piece.end);
    }
    return position;
  }

  private search(offset: number): number {
    const { pieces } = this;
    let high = pieces.length - 1;
    if (high <= 0) return 0;
    if (pieces[high]!.start <= offset) return high;
    let low = 0;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (pieces[middle]!.start <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
