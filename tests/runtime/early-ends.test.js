// What each way of ending early does to the sources that platforms really make.

import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import { PassThrough } from 'node:stream';
import * as json from '../../dist/generated/json.js';
import { collect } from '../engine/support.js';

const GENERATORS = {
  streamNodes: (source, options) => json.streamNodes(source, 'number', options),
  streamDocuments: json.streamDocuments,
  streamTokens: json.streamTokens,
  streamMatches: (source, options) => json.streamMatches(source, { maxMatchLength: 4, ...options }),
};
const READERS = [
  ['parseStream', json.parseStream],
  ...Object.entries(GENERATORS).map(([name, own]) => [name, (...given) => collect(own(...given))]),
];
/** An error for each of them. */
const BAD = '[1, 2, 3, @ ';

/** A stream that gives this text and then stays open. */
function openWebStream(text) {
  return new ReadableStream({ start: (controller) => controller.enqueue(Buffer.from(text)) });
}

describe.each(READERS)('%s', (_, read) => {
  test('lets a server answer a bad request, and keep its connection', async () => {
    const server = createServer((request, response) =>
      read(request).then(
        () => response.end('fine'),
        ({ name }) => response.writeHead(400).end(name),
      ),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const post = async (body) => {
      const url = `http://127.0.0.1:${server.address().port}`;
      const response = await fetch(url, { method: 'POST', body });
      return `${response.status} ${await response.text()}`;
    };
    try {
      expect(await post(BAD + ' '.repeat(1e6))).toBe('400 ParseError');
      expect(await post('1')).toBe('200 fine');
    } finally {
      server.close().closeAllConnections();
    }
  });

  test.each([
    ['a branch of tee()', (stream) => stream.tee()[0]],
    ["a clone's body", (stream) => new Response(stream).clone().body],
  ])('does not wait for the twin of %s', async (_, branchOf) => {
    await expect(read(branchOf(openWebStream(BAD)))).rejects.toThrow(json.ParseError);
    const stopper = new AbortController();
    const reading = read(branchOf(openWebStream('[')), { signal: stopper.signal });
    setImmediate(() => stopper.abort('stop'));
    await expect(reading).rejects.toBe('stop');
  });

  test("gives a missing file's error, unless the signal came first", async () => {
    await expect(read(createReadStream('missing'))).rejects.toMatchObject({ code: 'ENOENT' });
    const stream = createReadStream('missing');
    const closed = new Promise((resolve) => stream.on('close', resolve));
    await expect(read(stream, { signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
    await closed;
  });
});

test.each(Object.entries(GENERATORS))(
  '%s frees its source at return(), begun or not',
  async (_, generate) => {
    for (const steps of [0, 1]) {
      const stream = new PassThrough();
      stream.write('1 ');
      const web = openWebStream('1 ');
      for (const generator of [generate(stream), generate(web)]) {
        if (steps > 0) await generator.next();
        await generator.return();
      }
      expect(stream.destroyed).toBe(true);
      expect(await web.getReader().read()).toMatchObject({ done: true });
    }
  },
);

test("a Node stream outlives an error if it is read by an iterator that doesn't close it", async () => {
  const stream = new PassThrough();
  stream.write(BAD);
  const reading = json.parseStream(stream.iterator({ destroyOnReturn: false }));
  await expect(reading).rejects.toThrow(json.ParseError);
  expect(stream.destroyed).toBe(false);
});
