import { CONTINUATION, FIRST_WIDE_CODE, type HardCode, WINDOW_END } from './format.js';
import type { Piece } from './piece.js';
import type { Tables } from './tables.js';

declare const TextEncoder: new () => {
  encodeInto(text: string, bytes: Uint8Array): { read: number; written: number };
};

let encoder: InstanceType<typeof TextEncoder> | undefined;

/** Below this length, a call to the platform's encoder costs more than it saves. */
const SHORT_TEXT = 48;

/**
 * A grammar's tables and hard-coded functions. All of its parsers take turns with one window and
 * one tape, because V8 reads a constant buffer fastest, and a short parse then allocates none.
 */
export class Engine {
  readonly tables: Tables;
  readonly code: HardCode;
  /** How much of the tape a parser is playing, whose action may start another parser. */
  tapeInUse = 0;
  private loads = 0;
  private lastWasAscii = true;

  constructor(tables: Tables, code: HardCode) {
    this.tables = tables;
    this.code = code;
  }

  /** Puts a piece in the window, unless it is there. */
  load(piece: Piece): void {
    if (piece.loadStamp === this.loads) return;
    piece.loadStamp = ++this.loads;
    if (!this.copyAscii(piece)) this.translate(piece);
    this.tables.window[piece.end - piece.start] = WINDOW_END;
  }

  private copyAscii({ text, wide }: Piece): boolean {
    const { window } = this.tables;
    if (wide || !this.lastWasAscii || text.length < SHORT_TEXT) return false;
    if (!(window instanceof Uint8Array)) return false;
    const { read, written } = (encoder ??= new TextEncoder()).encodeInto(text, window);
    return read === text.length && written === read;
  }

  private translate(piece: Piece): void {
    const { window, scanner } = this.tables;
    const { text } = piece;
    const oneWideCode = scanner.codeCount === FIRST_WIDE_CODE + 1;
    let ascii = true;
    for (let index = 0, at = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (unit < 128) {
        window[at++] = unit;
        continue;
      }
      ascii = false;
      const codePoint = unit < 0xd800 ? unit : text.codePointAt(index)!;
      window[at++] = oneWideCode ? FIRST_WIDE_CODE : scanner.codeOf(codePoint);
      for (let n = piece.widthOf(codePoint); n > 1; n--) window[at++] = CONTINUATION;
      if (codePoint > 0xffff) index++;
    }
    this.lastWasAscii = ascii;
  }
}
