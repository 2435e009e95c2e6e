// Each NAME.dil in diagnostics/ must give exactly the messages in NAME.txt.

import { readFileSync, readdirSync } from 'node:fs';
import { pathTo, translate } from './support.js';

const cases = readdirSync(pathTo('diagnostics')).filter((name) => name.endsWith('.dil'));

test.each(cases)('%s, whole and a byte at a time', async (name) => {
  const bytes = readFileSync(pathTo(`diagnostics/${name}`));
  const expected = readFileSync(pathTo(`diagnostics/${name.replace(/dil$/, 'txt')}`), 'utf8');
  for (const chunks of [[bytes], Array.from(bytes, (byte) => Uint8Array.of(byte))]) {
    const { messages } = await translate(chunks, { needsMain: true });
    expect(messages.join('')).toBe(expected);
  }
});

describe('files as people save them', () => {
  const valid = '// naïve\nfunc f(a : int[]) : int {\n\t/* 日本 */\n\treturn a[0];\n}\n// end\n';
  const faulty = valid.replace('/* 日本 */', '/* 日本 */ int b = c;');
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  test.each([
    ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', (text) => utf16(`\ufeff${text}`)],
    ['UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16()],
    ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
    ['no last newline', (text) => Buffer.from(text.trimEnd())],
  ])('%s changes neither code nor messages', async (_, save) => {
    for (const text of [valid, faulty]) {
      const bytes = Array.from(save(text), (byte) => Uint8Array.of(byte));
      expect(await translate(bytes)).toEqual(await translate(text));
    }
  });

  test('a legacy code page is named', async () => {
    const { messages } = await translate([Buffer.from('// café au lait\n', 'latin1')]);
    expect(messages).toEqual([expect.stringMatching(/^test.dil:1:7: error: .*Windows-1252/)]);
  });
});
