// Hosts whose TextEncoder and TextDecoder are missing, partial or choosy.

import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import * as json from '../../dist/generated/json.js';
import { cut, outcomeOf, push } from '../engine/support.js';
import { seeded } from '../random.js';

const [{ text: SCRIPT }] = buildSync({
  entryPoints: [fileURLToPath(new URL('../../dist/generated/json.js', import.meta.url))],
  bundle: true,
  globalName: 'json',
  write: false,
}).outputFiles;

/** As in Chromium. */
class ChoosyDecoder extends TextDecoder {
  decode(bytes) {
    if (bytes.buffer.growable !== undefined || bytes.buffer.resizable) throw new TypeError('no');
    return super.decode(bytes);
  }
}

function bytesIn(buffer, bytes) {
  const view = new Uint8Array(buffer);
  view.set(bytes);
  return view;
}

const TEXTS = [`[${'"plain", '.repeat(3000)}1]`, `\ufeff[${'"é€😀\ufffd", '.repeat(3000)}@]`];
const INPUTS = TEXTS.flatMap((text) => {
  const bytes = Buffer.from(text);
  const { length } = bytes;
  return [
    text,
    bytes,
    bytesIn(new SharedArrayBuffer(length), bytes),
    bytesIn(new ArrayBuffer(length, { maxByteLength: 2 * length }), bytes),
    bytes.with(length - 5, 0xff),
  ];
});

test.each([
  ['neither class', {}],
  ['no encodeInto', { TextDecoder, TextEncoder: class {} }],
  [
    'a decoder that refuses shared and resizable buffers',
    { TextEncoder, TextDecoder: ChoosyDecoder },
  ],
])('a host with %s gives the same results', (_, globals) => {
  const hosted = runInNewContext(`${SCRIPT}; json`, { ...globals });
  for (const input of INPUTS) {
    const results = [
      (options) => json.parse(input, options),
      (options) => hosted.parse(input, options),
      (options) => push(hosted, cut(input, seeded(1), 5000), options),
    ].map((work) => JSON.stringify(outcomeOf(work, true)));
    expect(new Set(results).size).toBe(1);
  }
});
