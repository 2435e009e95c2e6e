// Gives each character the code that stands for it in the runtime's window. Afterwards two
// characters past ASCII share a code unless the scanner tells them apart.

import { CONTINUATION, FIRST_WIDE_CODE, WINDOW_END } from '../../runtime/format.js';
import type { ClassId, Dfa } from '../model/dfa.js';

export interface Codes {
  /** The ranges of code points from 128 up, and the code of each. */
  readonly rangeStarts: readonly number[];
  readonly rangeCodes: readonly number[];
  /** By code. The entries for the window's two markers mean nothing. */
  readonly classes: readonly ClassId[];
  /** Empty if the grammar has no `^`. */
  readonly lineEnds: readonly number[];
}

const LINE_SEPARATOR = 0x2028;
const PARAGRAPH_SEPARATOR = 0x2029;

/** Runs from a smaller set, such as digits or spaces, are mostly short. */
export function isLongRun(codes: readonly number[]): boolean {
  return codes.filter((code) => code < WINDOW_END).length >= 26;
}

/** Whether the window holds bytes, so that several codes can be read at once. */
export function hasByteCodes({ classes }: Codes): boolean {
  return classes.length <= 256;
}

/** The codes that stand for characters. */
export function characterCodes({ classes }: Codes): number[] {
  return [...classes.keys()].filter((code) => code !== WINDOW_END && code !== CONTINUATION);
}

export function planCodes({ alphabet, starts }: Dfa): Codes {
  const anchored = starts.some(({ midLine, lineStart }) => midLine !== lineStart);
  const cuts = [...Array(WINDOW_END + 1).keys(), ...alphabet.rangeStarts];
  if (anchored) cuts.push(LINE_SEPARATOR, PARAGRAPH_SEPARATOR + 1);

  const classes = new Array<ClassId>(FIRST_WIDE_CODE).fill(0);
  const rangeStarts: number[] = [];
  const rangeCodes: number[] = [];
  const lineEnds = new Set(anchored ? [10, 13] : []);
  const codes = new Map<string, number>();
  let range = 0;
  for (const start of new Set(cuts.sort((a, b) => a - b))) {
    while (alphabet.rangeStarts[range + 1]! <= start) range++;
    const characterClass = alphabet.rangeClasses[range]!;
    if (start < WINDOW_END) {
      classes[start] = characterClass;
      continue;
    }
    const endsLine = anchored && (start === LINE_SEPARATOR || start === PARAGRAPH_SEPARATOR);
    const key = `${characterClass} ${endsLine}`;
    if (!codes.has(key)) codes.set(key, classes.push(characterClass) - 1);
    if (endsLine) lineEnds.add(codes.get(key)!);
    rangeStarts.push(start);
    rangeCodes.push(codes.get(key)!);
  }
  return { rangeStarts, rangeCodes, classes, lineEnds: [...lineEnds] };
}
