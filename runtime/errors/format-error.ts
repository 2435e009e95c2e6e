// Places in a whole input, for the user's own messages.

import { cutPiece, setChunk } from '../input/decoder.js';
import { type Input, newInput, sliceInput } from '../input/pieces.js';
import { positionOf } from '../input/positions.js';
import type { Chunk, Position } from '../types.js';
import type { ParseError } from './parse-error.js';
import { hex, isUnprintable } from './wording.js';

/** The most cells of a line to show, and as much input as could fill them. */
const LINE_CELLS = 93;
const LINE_UNITS = 400;
const TAB_CELLS = 4;

/** The first and last of each range of accents, and of characters that take two cells. */
const NO_CELLS = [0x300, 0x36f, 0x1ab0, 0x1aff, 0x20d0, 0x20ff, 0xfe00, 0xfe0f];
const TWO_CELLS = [
  0x1100, 0x115f, 0x2e80, 0xa4cf, 0xac00, 0xd7a3, 0xf900, 0xfaff, 0xff01, 0xff60, 0x1f300, 0x1faff,
  0x20000, 0x3fffd,
];

/** Decodes as much of a chunk as reaches past an offset. */
function inputUpTo(input: Input, offset: number): Input {
  if (!(Number.isInteger(offset) && offset >= 0 && offset <= input.chunk!.length)) {
    throw new RangeError(`${offset} is not an offset of the input`);
  }
  while (input.end <= offset + LINE_UNITS && cutPiece(input, true));
  return input;
}

function inputOf(chunk: Chunk): Input {
  const input = newInput();
  setChunk(input, chunk);
  return input;
}

export function locatorFor(chunk: Chunk): (offset: number) => Position {
  const input = inputOf(chunk);
  return (offset) => positionOf(inputUpTo(input, offset), offset);
}

/** Adds a string for each cell that some text takes. */
function addCells(cells: string[], text: string): number {
  for (const character of text) {
    const code = character.codePointAt(0)!;
    const isIn = (ranges: number[]): boolean =>
      ranges.some((low, i) => i % 2 === 0 && code >= low && code <= ranges[i + 1]!);
    if (code === 9) cells.push(...' '.repeat(TAB_CELLS - (cells.length % TAB_CELLS)));
    else if (isUnprintable(code)) cells.push(...`\\u${hex(code, 4).toLowerCase()}`);
    else if (isIn(NO_CELLS) && cells.length > 0) cells.push(cells.pop() + character);
    else cells.push(character, ...(isIn(TWO_CELLS) ? [''] : []));
  }
  return cells.length;
}

export function showError(
  error: Pick<ParseError, 'reason' | 'offset' | 'endOffset'>,
  chunk: Chunk,
  fileName?: string,
): string {
  const { reason, offset, endOffset } = error;
  const input = inputUpTo(inputOf(chunk), offset);
  const { line, column } = positionOf(input, offset);
  const linesOf = (from: number, to: number): string[] =>
    sliceInput(input, Math.max(from, input.origin), Math.min(to, input.end))
      .replaceAll('\r', '\n')
      .split('\n');
  const [rest = ''] = linesOf(offset, offset + LINE_UNITS);
  const [marked = ''] = linesOf(offset, Math.min(endOffset, offset + LINE_UNITS));
  const cells: string[] = [];
  const start = addCells(cells, linesOf(offset - LINE_UNITS, offset).at(-1)!);
  const end = addCells(cells, marked);
  const wantedOnRight = Math.min(
    Math.max(addCells(cells, rest.slice(marked.length)) - start, 1),
    LINE_CELLS >> 1,
  );

  let first = Math.max(start + wantedOnRight - LINE_CELLS, 0);
  const dots = first > 0 ? '...' : '';
  for (first += dots.length; cells[first] === '';) first++;
  const room = LINE_CELLS - dots.length;
  const shown =
    cells.length - first > room
      ? [...cells.slice(first, first + room - 3), '...']
      : cells.slice(first);
  const indent = dots.length + start - first;
  const number = String(line).padStart(4);
  return [
    `${fileName === undefined ? '' : `${fileName}:`}${line}:${column}: error: ${reason}`,
    `${number} | ${dots}${shown.join('')}`.trimEnd(),
    `${' '.repeat(number.length)} | ${' '.repeat(indent)}${'^'.padEnd(Math.min(end - start, LINE_CELLS - indent), '~')}`,
  ].join('\n');
}
