import { decodeStream, decodeText, SourceText } from '../../dist/terminal/index.js';

const TEXT = 'one\ncafé 名 😀 \ufffd end';
const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();
const hex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex');

async function decodeInChunks(bytes, size) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
  const pieces = [];
  for await (const piece of decodeStream(chunks, new SourceText())) pieces.push(piece);
  return new TextDecoder().decode(Buffer.concat(pieces));
}

function describeFault({ source, diagnostic }) {
  const { line, column } = source.locate(diagnostic.span.start);
  return `${line}:${column}: ${diagnostic.message}`;
}

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', utf16le(TEXT)],
  ['UTF-16LE with a mark', utf16le(`\ufeff${TEXT}`)],
  ['UTF-16BE', utf16be(TEXT)],
  ['UTF-16BE with a mark', utf16be(`\ufeff${TEXT}`)],
])('reads %s, whole or in chunks', async (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
  for (const size of [1, 2, 3, 5, 100]) expect(await decodeInChunks(bytes, size)).toBe(TEXT);
});

test.each(['', 'a', '[\0]', 'a\0bcdefgh'])('takes %j for UTF-8', (text) => {
  expect(decodeText(Buffer.from(text))).toBe(text);
});

test.each([
  [Buffer.from('a\nGröße', 'latin1'), /^2:3: invalid UTF-8 \(byte 0xF6\).* Windows-1252/],
  [Buffer.from('café', 'latin1'), /^1:4: .*0xE9.* Windows-1252/],
  [hex('61 20 cf f0 e8 e2 e5 f2'), /^1:3: .* Windows-1251/],
  [hex('82 b1 82 f1 82 c9 82 bf 82 cd'), /^1:1: .* Shift_JIS/],
  [hex('be c8 b3 e7 c7 cf bc bc bf e4'), /^1:1: .* EUC-KR/],
  [hex('61 ef bf 41'), /^1:2: .*0xEF/],
  [hex('ff fe 00 00 61 00 00 00'), /^1:1: this text is UTF-32LE/],
  [hex('00 00 00 61'), /^1:1: this text is UTF-32BE/],
  [utf16le('\ufeffab\ud83dc'), /^1:3: invalid UTF-16LE/],
  [utf16le('\ufeffabc').subarray(0, 7), /^1:3: invalid UTF-16LE/],
])('names the place and encoding of fault %#', async (bytes, expected) => {
  expect(await decodeInChunks(bytes, 100).catch(describeFault)).toMatch(expected);
  expect(() => decodeText(bytes)).toThrow(/UTF/);
});
