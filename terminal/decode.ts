// Reads text as people save it: UTF-8 or UTF-16, with or without a byte-order mark. Anything else
// is a fault with a place; nothing is silently replaced.

import { detectEncoding, guessCodePage, settlesEncoding, type Encoding } from './encodings.js';
import type { Message } from './render.js';
import { SourceText, type Span } from './source-text.js';

/** Text that cannot be decoded. Render its `diagnostic` against its `source`. */
export class EncodingError extends Error {
  readonly diagnostic: Message & { readonly span: Span };
  readonly source: SourceText;

  constructor(message: string, span: Span, source: SourceText) {
    super(message);
    this.diagnostic = { severity: 'error', message, span };
    this.source = source;
  }
}

/** The text of a whole file, without its byte-order mark. Throws `EncodingError`. */
export function decodeText(bytes: Uint8Array): string {
  const pieces = new Transcoder(new SourceText()).take(bytes, true);
  return [...pieces].map((piece) => new TextDecoder().decode(piece)).join('');
}

/** New text for a file that `decodeText` has read, in its encoding, and with its mark if it had one. */
export function encodeLike(old: Uint8Array, text: string): Uint8Array {
  const encoding = detectEncoding(old);
  const isNarrow = encoding === 'UTF-8';
  const mark = isNarrow
    ? [0xef, 0xbb, 0xbf]
    : encoding === 'UTF-16LE'
      ? [0xff, 0xfe]
      : [0xfe, 0xff];
  const marked = mark.every((byte, at) => byte === old[at]) ? `\ufeff${text}` : text;
  if (isNarrow) return encode(marked);
  const view = new DataView(new ArrayBuffer(2 * marked.length));
  for (let at = 0; at < marked.length; at++) {
    view.setUint16(2 * at, marked.charCodeAt(at), encoding === 'UTF-16LE');
  }
  return new Uint8Array(view.buffer);
}

/**
 * Passes a stream on as valid UTF-8, which it also appends to `source`. UTF-8 comes out as it went
 * in; UTF-16 is converted. At a fault it yields all that lies before, then throws `EncodingError`.
 */
export async function* decodeStream(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  source: SourceText,
): AsyncGenerator<Uint8Array> {
  const transcoder = new Transcoder(source);
  for await (const chunk of chunks) yield* transcoder.take(chunk, false);
  yield* transcoder.take(new Uint8Array(0), true);
}

/** UTF-8 that is valid up to `fault`, and how many of the input's bytes it stands for. */
interface Converted {
  readonly utf8: Uint8Array;
  readonly consumed: number;
  readonly fault?: { readonly at: number; readonly message: string };
}

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

class Transcoder {
  private readonly source: SourceText;
  private encoding: Encoding | undefined;
  /** Too little to tell the encoding by, or the first part of a character. */
  private held: Uint8Array = new Uint8Array(0);

  constructor(source: SourceText) {
    this.source = source;
  }

  *take(chunk: Uint8Array, isLast: boolean): Generator<Uint8Array> {
    let bytes = this.held.length === 0 ? chunk : concatenate(this.held, chunk);
    if (this.encoding === undefined && (isLast || settlesEncoding(bytes))) {
      this.encoding = detectEncoding(bytes);
      if (this.encoding.startsWith('UTF-16') && bytes[0]! >= 0xfe && bytes[1]! >= 0xfe) {
        bytes = bytes.subarray(2);
      }
    }
    const { utf8, consumed, fault } = convert(bytes, this.encoding, isLast);
    this.held = Uint8Array.from(bytes.subarray(consumed));

    const offset = this.source.end;
    this.source.append(utf8);
    const valid = utf8.subarray(0, fault?.at);
    if (valid.length > 0) yield valid;
    if (fault) {
      const start = offset + fault.at;
      throw new EncodingError(fault.message, { start, end: start }, this.source);
    }
  }
}

function convert(bytes: Uint8Array, encoding: Encoding | undefined, isLast: boolean): Converted {
  if (encoding === 'UTF-8') return checkUtf8(bytes, isLast);
  if (encoding === 'UTF-16LE' || encoding === 'UTF-16BE') return fromUtf16(bytes, encoding, isLast);
  const nothing = { utf8: new Uint8Array(0), consumed: 0 };
  if (encoding === undefined) return nothing;
  return { ...nothing, fault: { at: 0, message: `this text is ${encoding}; save it as UTF-8` } };
}

function checkUtf8(bytes: Uint8Array, isLast: boolean): Converted {
  const consumed = isLast ? bytes.length : lengthOfWholeCharacters(bytes);
  const utf8 = bytes.subarray(0, consumed);
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(utf8);
  if (!text.includes('\ufffd')) return { utf8, consumed };

  // Either the text holds U+FFFD itself, or encoding it again changes it at the fault.
  const mended = encode(text);
  let at = mended.findIndex((byte, index) => byte !== utf8[index]);
  if (at < 0) return { utf8, consumed };
  while (isContinuation(mended[at]!)) at--;
  const hex = utf8[at]!.toString(16).toUpperCase();
  const guess = guessCodePage(utf8.subarray(at));
  const message = `invalid UTF-8 (byte 0x${hex}): this text may be in ${guess}; save it as UTF-8`;
  return { utf8, consumed, fault: { at, message } };
}

function lengthOfWholeCharacters(bytes: Uint8Array): number {
  let last = bytes.length - 1;
  while (last > 0 && last > bytes.length - 4 && isContinuation(bytes[last]!)) last--;
  const lead = bytes[last] ?? 0;
  const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1;
  return last + length > bytes.length ? Math.max(last, 0) : bytes.length;
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

function fromUtf16(bytes: Uint8Array, encoding: Encoding, isLast: boolean): Converted {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let index = 0; index + 1 < bytes.length; index += 2) {
    text += String.fromCharCode(view.getUint16(index, encoding === 'UTF-16LE'));
  }
  if (!isLast && /[\ud800-\udbff]/.test(text.slice(-1))) text = text.slice(0, -1);

  const converted = { utf8: encode(text), consumed: 2 * text.length };
  const loneSurrogate = text.search(/\p{Cs}/u);
  const endsInOddByte = isLast && converted.consumed < bytes.length;
  if (loneSurrogate < 0 && !endsInOddByte) return converted;
  const at = encode(loneSurrogate < 0 ? text : text.slice(0, loneSurrogate)).length;
  return {
    ...converted,
    fault: { at, message: `invalid ${encoding}: half a character is missing` },
  };
}

function concatenate(first: Uint8Array, second: Uint8Array): Uint8Array {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}
