// `%counted`: a body whose length in bytes an earlier token gave. It may hold any bytes.

import { displayOf } from '../errors/wording.js';
import { WINDOW_SIZE } from '../format.js';
import { cutPiece } from '../input/decoder.js';
import {
  appendPiece,
  findPiece,
  indexAt,
  type Input,
  type Piece,
  pieceAt,
  utf8Length,
} from '../input/pieces.js';
import { encodeByHost } from '../input/utf8.js';
import { describeInvalid } from './describe.js';
import { changeModes, checkModeDepth, type ModeChanges, modesOf } from './modes.js';
import { errorAt, type Lexeme, lexemeAfter, NO_MATCH, type Read, type Reader } from './reader.js';
import { newScan } from './scan.js';

/** By mode: its one token. */
export type Bodies = Readonly<
  Record<number, { readonly token: number; readonly radix: number; readonly pieceSize?: number }>
>;

/** With the body that is waiting for more bytes, which a checkpoint saves with the rest. */
type BodyInput = Input & { awaited?: { readonly start: number; readonly end: number } };

/** From a body's first invalid byte on, it is not decoded: each byte past ASCII reads as U+FFFD. */
function cutRaw(input: Input, bytes: Uint8Array): Piece | undefined {
  if (bytes.length === 0) return undefined;
  const units = new Uint16Array(bytes).map((byte) => (byte < 128 ? byte : 0xfffd));
  input.used += bytes.length;
  const text = String.fromCharCode.apply(undefined, units as never);
  return appendPiece(input, text, bytes.length, new Uint8Array(bytes));
}

/** Leaves invalid bytes for `withBodies` to report, if they turn out to lie outside a body. */
export function cutAroundBodies(input: BodyInput, final: boolean): Piece | undefined {
  const { chunk, used, awaited: body } = input;
  let piece: Piece | undefined;
  if (typeof chunk !== 'object' || body === undefined || body.end <= input.end) {
    piece = cutPiece(input, final);
  } else {
    const end = used + body.end - input.end;
    const last = input.pieces.at(-1);
    if (last?.invalid !== undefined && last.start >= body.start) {
      piece = cutRaw(input, chunk.subarray(used, Math.min(end, used + WINDOW_SIZE)));
    } else {
      input.chunk = chunk.subarray(0, end);
      piece = cutPiece(input, final || end <= chunk.length);
      input.chunk = chunk;
    }
  }
  return piece && { ...piece, invalid: undefined };
}

/** Whether an offset lies inside a character of several bytes. */
function splitsCharacter(input: Input, offset: number): boolean {
  const piece = pieceAt(input, offset);
  if (!piece.wide || piece.invalid || offset === piece.start || offset === piece.end) return false;
  return indexAt(piece, offset) === indexAt(piece, offset - 1);
}

/** Where a body ends that may take `most` bytes, and how many it has. Nothing until they come. */
function measureBody(
  reader: Reader,
  from: Lexeme,
  most: number,
  left: number,
): [number, number] | undefined {
  const input: BodyInput = reader.input;
  const start = from.end;
  if (typeof input.chunk !== 'string') {
    input.awaited = { start: modesOf(from)!.end, end: start + left };
    if (input.end < start + most) return undefined;
    let end = start + most;
    while (end > start && splitsCharacter(input, end)) end--;
    return [end, end - start];
  }
  // `state` counts the bytes.
  const scan = reader.waiting?.from === from ? reader.waiting : newScan(from, start, 0);
  reader.waiting = undefined;
  while (scan.state < most) {
    if (scan.at === input.end) return void (reader.waiting = input.final ? undefined : scan);
    const piece = pieceAt(input, scan.at);
    while (scan.state < most && scan.at < piece.end) {
      const codePoint = piece.text.codePointAt(scan.at - piece.start)!;
      if (scan.state + utf8Length(codePoint) > most) return [scan.at, scan.state];
      scan.state += utf8Length(codePoint);
      scan.at += codePoint > 0xffff ? 2 : 1;
    }
  }
  return [scan.at, scan.state];
}

/** The longest character has four bytes. */
const MIN_PIECE_SIZE = 4;

function readBody(
  reader: Reader,
  from: Lexeme,
  changes: ModeChanges,
  body: Bodies[number],
): Lexeme | undefined {
  const { input, automata } = reader;
  const { token, radix, pieceSize = Infinity } = body;
  const open = modesOf(from)!;
  const start = from.end;
  const digits = open.remembered ?? '';
  const left = Number((radix === 16 ? '0x0' : '0') + digits);
  const name = displayOf(automata.tokens[token]!);
  const spoilt = (end: number, fault: string): Lexeme => {
    const { modes } = changeModes(changes, lexemeAfter(from, token, start, end));
    return { ...lexemeAfter(from, NO_MATCH, start, end), modes, fault };
  };
  if (digits === '' || !(left >= 0) || left % 1 > 0)
    return spoilt(start, `no length was given for ${name}`);
  const most = Math.min(left, Math.max(pieceSize, MIN_PIECE_SIZE));
  if (most > reader.maxTokenLength || left > Number.MAX_SAFE_INTEGER) {
    throw errorAt(
      reader,
      start,
      start,
      `${name} is longer than maxTokenLength (${reader.maxTokenLength})`,
    );
  }
  const [end, length] = measureBody(reader, from, most, left) ?? [];
  if (end === undefined || length === undefined) {
    return input.final ? spoilt(input.end, `the input ends inside ${name}`) : undefined;
  }
  const lexeme = lexemeAfter(from, token, start, end);
  if (length === left) return checkModeDepth(reader, changeModes(changes, lexeme));
  if (most === left) return spoilt(end, `${name} ends inside a character`);
  return { ...lexeme, modes: { ...open, remembered: (left - length).toString(radix) } };
}

export function withBodies(changes: ModeChanges, bodies: Bodies, inner: Read): Read {
  return (reader, from, allows) => {
    const body = bodies[modesOf(from)?.mode ?? 0];
    if (body !== undefined) return readBody(reader, from, changes, body);
    const lexeme = inner(reader, from, allows);
    if (lexeme === undefined || lexeme.end === lexeme.start) return lexeme;
    const { input } = reader;
    // Text that is no token may have been stopped by the bytes just after it.
    const last = findPiece(
      input,
      lexeme.token < 0 && lexeme.abandoned >= 0 ? lexeme.end : lexeme.end - 1,
    );
    const bad = input.pieces
      .slice(findPiece(input, lexeme.start), last + 1)
      .find((piece) => piece.invalid);
    if (bad === undefined) return lexeme;
    return { ...lexemeAfter(from, NO_MATCH, bad.start, bad.end), fault: describeInvalid(bad) };
  };
}

function encodeText(text: string, bytes: Uint8Array): number {
  let at = encodeByHost(text, bytes);
  if (at >= 0) return at;
  at = 0;
  for (const character of text) {
    const isHalf = (character.charCodeAt(0) & 0xf800) === 0xd800 && character.length === 1;
    const codePoint = isHalf ? 0xfffd : character.codePointAt(0)!;
    const length = utf8Length(codePoint);
    bytes[at++] = length === 1 ? codePoint : (0xf00 >> length) | (codePoint >> (6 * length - 6));
    for (let n = length - 2; n >= 0; n--) bytes[at++] = 0x80 | ((codePoint >> (6 * n)) & 63);
  }
  return at;
}

/** The bytes between two offsets of the input. */
export function bytesBetween({ input }: Reader, start: number, end: number): Uint8Array {
  const bytes = new Uint8Array((end - start) * (typeof input.chunk === 'string' ? 3 : 1));
  let length = 0;
  for (let index = findPiece(input, start), at = start; at < end; index++) {
    const piece = input.pieces[index]!;
    const stop = Math.min(end, piece.end);
    const raw = piece.invalid?.subarray(at - piece.start, stop - piece.start);
    if (raw !== undefined) bytes.set(raw, length);
    length +=
      raw?.length ??
      encodeText(
        piece.text.slice(indexAt(piece, at), indexAt(piece, stop)),
        bytes.subarray(length),
      );
    at = stop;
  }
  return length === bytes.length ? bytes : bytes.slice(0, length);
}
