import { CONTINUATION, FIRST_WIDE_CODE, type HardCode, WINDOW_END } from './format.js';
import type { Piece } from './piece.js';
import type { Tables } from './tables.js';
import { encode, translateBytes } from './utf8.js';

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
    this.fillWindow(piece);
    this.tables.window[piece.end - piece.start] = WINDOW_END;
  }

  private fillWindow(piece: Piece): void {
    const { window, scanner } = this.tables;
    const { text, wide } = piece;
    if (text.length >= SHORT_TEXT && window instanceof Uint8Array) {
      if (this.lastWasAscii && !wide && encode(text, window) === text.length) return;
      if (scanner.codeCount === FIRST_WIDE_CODE + 1) {
        this.lastWasAscii = translateBytes(text, wide, window);
        return;
      }
    }
    this.translateCharacters(piece);
  }

  private translateCharacters(piece: Piece): void {
    const { window, scanner } = this.tables;
    const { text } = piece;
    let ascii = true;
    for (let index = 0, at = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (unit < 128) {
        window[at++] = unit;
        continue;
      }
      ascii = false;
      const codePoint = unit < 0xd800 ? unit : text.codePointAt(index)!;
      window[at++] = scanner.codeOf(codePoint);
      for (let n = piece.widthOf(codePoint); n > 1; n--) window[at++] = CONTINUATION;
      if (codePoint > 0xffff) index++;
    }
    this.lastWasAscii = ascii;
  }
}
