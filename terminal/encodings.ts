// Tells from a text's bytes how it was saved.

export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32LE' | 'UTF-32BE';

const SAMPLE_LENGTH = 512;

/** Whether a stream's first bytes settle its encoding. Two do, unless they hint at a wide one. */
export function settlesEncoding(head: Uint8Array): boolean {
  const isNarrow = head.every((byte) => byte !== 0 && byte < 0xfe);
  return head.length >= (isNarrow ? 2 : 4);
}

/** Goes by the byte-order mark or, without one, by the zeros that pad ASCII in wide encodings. */
export function detectEncoding(head: Uint8Array): Encoding {
  const [first, second, third, fourth] = head;
  const hasLittleEndianMark = first === 0xff && second === 0xfe;
  if (third === 0 && fourth === 0 && (hasLittleEndianMark || (first && second === 0))) {
    return 'UTF-32LE';
  }
  if (first === 0 && second === 0 && fourth && (third === 0 || third === 0xfe)) return 'UTF-32BE';
  if (hasLittleEndianMark) return 'UTF-16LE';
  if (first === 0xfe && second === 0xff) return 'UTF-16BE';

  const sample = head.subarray(0, SAMPLE_LENGTH);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  // One stray zero is no evidence, unless the whole text is a single character.
  const enough = sample.length === 2 ? 1 : Math.max(2, sample.length / 8);
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (odd >= enough && odd > 4 * even) return 'UTF-16LE';
  if (even >= enough && even > 4 * odd) return 'UTF-16BE';
  return 'UTF-8';
}

/** Each code page with a test for text that, outside ASCII, is all in its usual script. */
const CODE_PAGES = [
  ['Windows-1251', /^[\p{ASCII}А-яЁёЄєІіЇї«»–—№]*$/u],
  ['Shift_JIS', /^[\p{ASCII}\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]*$/u],
  ['EUC-KR', /^[\p{ASCII}\uac00-\ud7a3]*$/u],
  ['GBK', /^[\p{ASCII}\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]*$/u],
] as const;

/** The likeliest code page for text that starts with a byte that is not UTF-8. Only a guess. */
export function guessCodePage(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  // Accented letters stand alone or in pairs; other scripts make longer runs.
  const hasRun = /[\x80-\xff]{3}|(?:[\x81-\x90].){2}/.test(String.fromCharCode(...sample));
  const match = hasRun && CODE_PAGES.find(([name, script]) => readsAs(sample, name, script));
  return match ? match[0] : 'Windows-1252 (Latin-1)';
}

function readsAs(sample: Uint8Array, encoding: string, script: RegExp): boolean {
  try {
    return script.test(new TextDecoder(encoding).decode(sample, { stream: true }));
  } catch {
    // This build of Node doesn't know the encoding.
    return false;
  }
}
