import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as resp from '../../dist/generated/resp.js';
import { Push, ReplyError, RespReplies } from '../../grammars/resp-replies.js';
import { cut, push } from '../engine/support.js';
import { seeded } from '../random.js';

const bytes = (text) => new Uint8Array(Buffer.from(text, 'latin1'));
const repliesOf = (input) => resp.parse(input, { actions: new RespReplies() });

test('replies are the same wherever the bytes are cut', () => {
  const input = bytes(
    '*3\r\n$4\r\n\xff\r\n\xc3\r\n*0\r\n*2\r\n$0\r\n\r\n$-1\r\n' +
      '%1\r\n+a\r\n|1\r\n+ttl\r\n:3\r\n,-inf\r\n!2\r\nNo\r\n',
  );
  const wanted = [
    [bytes('\xff\r\n\xc3'), [], [bytes(''), null]],
    new Map([['a', -Infinity]]),
    new ReplyError('No'),
  ];
  expect(repliesOf(input)).toEqual(wanted);
  for (let at = 0; at <= input.length; at++) {
    const chunks = [input.subarray(0, at), input.subarray(at)];
    expect(push(resp, chunks, { actions: new RespReplies() })).toEqual(wanted);
  }
});

test.each([
  ['$5\r\nab', 'the input ends inside Body'],
  ['$1\r\nab\r\n', "unexpected character 'b'"],
  ['*2\r\n:1\r\n', 'the input ends inside an aggregate'],
  [':1x\r\n', 'malformed Integer'],
])('refuses %j', (text, message) => {
  expect(() => repliesOf(bytes(text))).toThrow(message);
});

const hasRedis = spawnSync('redis-server', ['--version']).status === 0 || process.env.CI;

(hasRedis ? describe : describe.skip)('from a real redis-server', () => {
  const host = '127.0.0.1';
  const sockets = [];
  let folder, server, port;

  async function freePort() {
    const probe = createServer().listen(0, host);
    await once(probe, 'listening');
    const { port } = probe.address();
    await once(probe.close(), 'close');
    return port;
  }

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'dilgen-redis-'));
    port = await freePort();
    const settings = { bind: host, port, dir: folder, save: '', 'enable-debug-command': 'local' };
    const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]);
    server = spawn('redis-server', flags, { stdio: ['ignore', 'pipe', 'inherit'] });
    let log = '';
    await new Promise((resolve, reject) => {
      server.on('error', reject).on('exit', () => reject(new Error(log)));
      server.stdout.on('data', (text) => (log += text).includes('Ready to accept') && resolve());
    });
  });

  afterAll(async () => {
    for (const socket of sockets) socket.destroy();
    if (server.kill()) await once(server, 'exit');
    rmSync(folder, { recursive: true });
  });

  /** Each reply must come with no byte after it, since the server sends none until it is asked. */
  function newClient(rechunk = (socket) => socket) {
    const socket = connect(port, host);
    sockets.push(socket);
    const replies = resp.streamNodes(rechunk(socket), 'frame', { actions: new RespReplies() });
    const next = async () => (await replies.next()).value;
    function ask(...words) {
      const parts = words
        .map((word) => Buffer.from(word))
        .flatMap((word) => [`$${word.length}\r\n`, word, '\r\n']);
      socket.write(Buffer.concat([`*${words.length}\r\n`, ...parts].map((p) => Buffer.from(p))));
      return next();
    }
    return { ask, next };
  }

  test('binary values come back whole, however the stream is cut', async () => {
    const random = seeded(1);
    const { ask } = newClient(async function* (socket) {
      for await (const chunk of socket) yield* cut(chunk, random, random.pick([3, 100, 100_000]));
    });
    const noise = (length) => Buffer.from(Array.from({ length }, () => random.below(256)));
    const values = [
      ...[0, 1, 2, 100, 65_535, 65_536, 65_537, 200_000].map(noise),
      Buffer.from('\r\n$3\r\n*1\r\n'),
      Buffer.from('\ufeffé€😀'.repeat(20_000)),
    ];
    expect(await ask('RPUSH', 'list', ...values)).toBe(values.length);
    const list = await ask('LRANGE', 'list', '0', '-1');
    expect(list.map((value, index) => values[index].equals(value))).toEqual(values.map(() => true));
  });

  test('version 2', async () => {
    const { ask } = newClient();
    expect(await ask('PING')).toBe('PONG');
    expect(await ask('GET', 'missing')).toBe(null);
    expect(await ask('BLPOP', 'missing', '0.01')).toBe(null);
    expect(await ask('INCRBY', 'count', '-9223372036854775807')).toBe(-9223372036854775807n);
    expect(await ask('SCAN', '0', 'MATCH', 'none')).toEqual([bytes('0'), []]);
    expect(await ask('LPOP', 'count')).toBeInstanceOf(ReplyError);
    expect(await ask('COMMAND')).toHaveLength(await ask('COMMAND', 'COUNT'));
  });

  test('version 3', async () => {
    const { ask, next } = newClient();
    expect([...(await ask('HELLO', '3'))]).toContainEqual([bytes('proto'), 3]);
    const samples = {
      double: 3.141,
      bignum: 1234567999999999999999999999999999999n,
      null: null,
      true: true,
      false: false,
      set: new Set([0, 1, 2]),
      map: new Map([0, 1, 2].map((key) => [key, key === 1])),
      verbatim: 'This is a verbatim\nstring',
      attrib: bytes('Some real reply following the attribute'),
    };
    for (const [type, wanted] of Object.entries(samples)) {
      const reply = await ask('DEBUG', 'PROTOCOL', type);
      expect([type, reply]).toEqual([type, wanted]);
    }
    expect(await ask('SUBSCRIBE', 'news')).toBeInstanceOf(Push);
    await newClient().ask('PUBLISH', 'news', bytes('\x00\xff'));
    expect([...(await next())]).toEqual(['message', 'news', '\x00\xff'].map(bytes));
  });
});
