import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { fileURLToPath } from 'node:url';
import * as calc from '../../dist/generated/calc.js';
import * as json from '../../dist/generated/json.js';
import { collect, sketch } from '../engine/support.js';

const BYTES = Buffer.from(
  JSON.stringify(Array.from({ length: 4000 }, (_, id) => ({ id, name: '\u00e9\u20ac\u{1f600}' }))),
);
const TREE = JSON.stringify(json.parse(BYTES));

async function expectTree(source) {
  expect(JSON.stringify(await json.parseStream(source)) === TREE).toBe(true);
}

describe('sources', () => {
  test('a file', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'dilgen-'));
    writeFileSync(join(folder, 'a.json'), BYTES);
    await expectTree(createReadStream(join(folder, 'a.json'), { highWaterMark: 1001 }));
    rmSync(folder, { recursive: true });
  });

  test("a child's pipe", async () => {
    const child = spawn(process.execPath, ['-e', 'process.stdin.pipe(process.stdout)']);
    child.stdin.end(BYTES);
    await expectTree(child.stdout);
  });

  test('a socket, whose peer waits for each record to be seen', async () => {
    const server = createServer(async (socket) => {
      for (const id of [1, 2, 3]) {
        socket.write(`[${id}]`);
        await once(socket, 'data');
      }
      socket.end();
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const socket = connect(server.address().port, '127.0.0.1');
    const seen = [];
    for await (const { items } of json.streamDocuments(socket)) {
      seen.push(items[0].text);
      socket.write('next');
    }
    server.close();
    expect(seen).toEqual(['1', '2', '3']);
  });

  test('a web stream, an array, or one chunk', async () => {
    await expectTree(new Blob([BYTES]).stream());
    await expectTree([BYTES.subarray(0, 19), BYTES.subarray(19)]);
    await expectTree(BYTES);
  });

  test('anything else is refused', async () => {
    await expect(json.parseStream(7)).rejects.toThrow('A source must be an iterable of chunks');
    await expect(json.parseStream([7])).rejects.toThrow('Input must be a string or a Uint8Array');
  });
});

/** An endless array, which notes how it is read. */
function endless() {
  const log = { pulled: 0, released: false };
  log.source = (async function* () {
    try {
      yield '[';
      for (;;) yield `{"n": ${++log.pulled}},`;
    } finally {
      log.released = true;
    }
  })();
  return log;
}

describe('streamNodes', () => {
  test('reads no faster than it is consumed, and releases its source at a break', async () => {
    const log = endless();
    for await (const { members } of json.streamNodes(log.source, 'object')) {
      await new Promise(setImmediate);
      expect(members[0].value.text).toBe(String(log.pulled));
      if (log.pulled === 5) break;
    }
    expect(log).toMatchObject({ pulled: 5, released: true });
  });

  test('yields what came before an error, and then releases a Node stream', async () => {
    const stream = new PassThrough();
    stream.write('[{}, {}, }');
    const seen = [];
    const reading = (async () => {
      for await (const node of json.streamNodes(stream, 'object')) seen.push(node.start);
    })();
    await expect(reading).rejects.toMatchObject({ offset: 9 });
    expect([seen, stream.destroyed]).toEqual([[1, 5], true]);
  });

  test('cancels and unlocks a web stream', async () => {
    let cancelled = false;
    const stream = new ReadableStream({
      start: (queue) => queue.enqueue('[1, 2'),
      cancel: () => void (cancelled = true),
    });
    for await (const node of json.streamNodes(stream, 'number')) if (node.text === '1') break;
    expect([cancelled, stream.locked]).toEqual([true, false]);
  });

  test("passes on the source's error", async () => {
    const fault = new Error('disk on fire');
    const stream = new PassThrough();
    setImmediate(() => stream.destroy(fault));
    await expect(collect(json.streamNodes(stream, 'object'))).rejects.toBe(fault);
  });

  test("yields its action's values, and takes inner nodes out of outer ones", async () => {
    const actions = { number: ({ text }) => Number(text), array: ({ items }) => items };
    expect(await collect(json.streamNodes(['[1, [2], 3]'], 'array', { actions }))).toEqual([
      [2],
      [1, 3],
    ]);
  });
});

describe('a signal', () => {
  test('stops a read that is waiting, and releases the source', async () => {
    const stream = new PassThrough();
    const controller = new AbortController();
    setImmediate(() => controller.abort('enough'));
    await expect(json.parseStream(stream, { signal: controller.signal })).rejects.toBe('enough');
    expect(stream.destroyed).toBe(true);
  });

  test('that is already aborted reads nothing', async () => {
    const log = endless();
    const reading = collect(
      json.streamNodes(log.source, 'object', { signal: AbortSignal.abort() }),
    );
    await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
    expect(log.pulled).toBe(0);
  });
});

describe('streamDocuments', () => {
  test('ends a document where the next token does not fit it', async () => {
    const text = '1 + 2\n3 - 4 (5)';
    for (const source of [[text], text.split('')]) {
      const roots = await collect(calc.streamDocuments(source));
      expect(roots.map(({ start, end }) => text.slice(start, end))).toEqual([
        '1 + 2',
        '3 - 4',
        '5',
      ]);
    }
    expect(await collect(json.streamDocuments([' \n']))).toEqual([]);
  });

  test('counts lines through the whole stream, and recovers', async () => {
    const text = '[1]\n[2 3]\n{"a": 4}\n[5';
    await expect(collect(json.streamDocuments([text]))).rejects.toMatchObject({
      line: 2,
      column: 4,
    });
    const lines = [];
    const roots = await collect(
      json.streamDocuments(text.split(''), { onError: ({ line }) => lines.push(line) }),
    );
    expect(lines).toEqual([2, 4]);
    expect(roots.map((root) => sketch(root).split('(')[0])).toEqual([
      'array',
      'array<+,>',
      'object',
      'array<+]>',
    ]);
  });
});

test('streamTokens gives what tokenize does', async () => {
  const tokens = await collect(json.streamTokens([BYTES.subarray(0, 19), BYTES.subarray(19)]));
  expect(JSON.stringify(tokens) === JSON.stringify([...json.tokenize(BYTES)])).toBe(true);
});

test('input far larger than the heap, with some of its text kept', () => {
  const script = fileURLToPath(new URL('small-heap.js', import.meta.url));
  const output = execFileSync(process.execPath, ['--max-old-space-size=24', script], {
    encoding: 'utf8',
  });
  expect(JSON.parse(output)).toEqual({ kept: 4000, line: 4001 });
});
