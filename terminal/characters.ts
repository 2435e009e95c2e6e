// How characters look on a terminal: which must not be sent to it, and how many cells the rest take.

/** Characters that steer a terminal or reorder text, and those that cannot be seen at all. */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u200b\u2028\u2029\u2060\ufeff]/gu;
/** Grows with each character that is met, since a text may hold millions of them. */
const ESCAPES: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** The text with each control character spelt as an escape, so that it is one harmless line. */
export function escapeControls(text: string): string {
  return text.replace(
    UNSAFE,
    (character) =>
      (ESCAPES[character] ??= `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );
}

/** A character with all that is drawn into its cells: accents, skin tones and joined emoji. */
const GLYPH =
  /\p{RI}{2}|.(?:[\p{M}\p{Emoji_Modifier}\u1160-\u11ff\u200c]|\u200d\p{Extended_Pictographic}?)*/gsu;
/** Emoji, and the blocks that Unicode calls East Asian Wide or Fullwidth. */
const WIDE =
  /\ufe0f|[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{20000}-\u{3fffd}]/u;
const TAB_STOP = 4;

export interface Glyph {
  /** Safe to print. */
  readonly text: string;
  readonly cells: number;
}

/** Splits part of a line into glyphs. Tabs become spaces, given the cell where the part starts. */
export function glyphsOf(text: string, firstCell: number): Glyph[] {
  if (/^[ -~]*$/.test(text)) return text.split('').map((ascii) => ({ text: ascii, cells: 1 }));
  let cell = firstCell;
  return (text.match(GLYPH) ?? []).map((raw) => {
    const glyph = raw === '\t' ? tabAt(cell) : printable(raw);
    cell += glyph.cells;
    return glyph;
  });
}

function tabAt(cell: number): Glyph {
  const cells = TAB_STOP - (cell % TAB_STOP);
  return { text: ' '.repeat(cells), cells };
}

function printable(raw: string): Glyph {
  const text = escapeControls(raw);
  if (text !== raw) return { text, cells: text.replace(/\p{M}/gu, '').length };
  if (/^\p{M}/u.test(text)) return { text, cells: 0 };
  return { text, cells: WIDE.test(text) ? 2 : 1 };
}
