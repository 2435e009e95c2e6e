// UTF-8, by the host's classes where it has them. Some hosts have none, or only part of one.

// Declared here, so that generated code needs neither the DOM's types nor Node's.
declare const TextDecoder: new () => { decode(bytes: Uint8Array): string };
declare const TextEncoder: new () => {
  encodeInto(text: string, bytes: Uint8Array): { written: number };
};

let hostDecoder: InstanceType<typeof TextDecoder> | undefined;
let hostEncoder: InstanceType<typeof TextEncoder> | null | undefined;

/** Nothing if the bytes may be invalid, or the host can't read them, as in a shared buffer. */
export function decodeByHost(bytes: Uint8Array): string | undefined {
  try {
    // A decoder drops a byte-order mark, and not every one can be told not to.
    if (bytes[0] === 0xef && bytes[1] === 0xbb) return undefined;
    const text = (hostDecoder ??= new TextDecoder()).decode(bytes);
    return text.includes('\ufffd') ? undefined : text;
  } catch {
    return undefined;
  }
}

/** Writes the characters that fit, and returns how many bytes that is, or -1 if the host can't. */
export function encodeByHost(text: string, bytes: Uint8Array): number {
  if (hostEncoder === null) return -1;
  try {
    return (hostEncoder ??= new TextEncoder()).encodeInto(text, bytes).written;
  } catch {
    hostEncoder = null;
    return -1;
  }
}

/** The length of the character that a byte begins, or 0 if it can begin none. */
export function sequenceLength(lead: number): number {
  if (lead < 0x80) return 1;
  return lead < 0xc2 || lead > 0xf4 ? 0 : Math.clz32(~lead << 24);
}

/** How many bytes from `at` are right so far for the character that begins there. */
export function validLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]!;
  // The second byte's range rules out overlong forms, surrogates and values past U+10FFFF.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  let length = 1;
  while (
    length < sequenceLength(lead) &&
    bytes[at + length]! >= low &&
    bytes[at + length]! <= high
  ) {
    length++;
    low = 0x80;
    high = 0xbf;
  }
  return length;
}

/** The text up to the first invalid byte, and how many bytes it took. */
export function decodeByHand(bytes: Uint8Array): [text: string, length: number] {
  const codePoints: number[] = [];
  let at = 0;
  while (at < bytes.length) {
    const length = validLength(bytes, at);
    if (length !== sequenceLength(bytes[at]!)) break;
    let codePoint = bytes[at++]! & (0xff >> length);
    for (let n = 1; n < length; n++) codePoint = (codePoint << 6) | (bytes[at++]! & 63);
    codePoints.push(codePoint);
  }
  return [String.fromCodePoint(...codePoints), at];
}
