import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

const TIMEOUT = 60_000;

const PAGE = `<!doctype html><meta charset="utf-8"><script type="module">
  const result = await import('/bundle.js')
    .then(async ({ total }) => total((await fetch('/input')).body))
    .catch(String);
  await fetch('/result', { method: 'POST', body: result });
</script>`;

const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  // As root, Chromium won't start with its sandbox.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** What the bundle's `total` makes of a `fetch` body that arrives a byte at a time. */
export async function totalInChromium(bundle, input) {
  const server = createServer(async (request, response) => {
    if (request.url === '/result') {
      server.emit('result', await text(request));
    } else if (request.url === '/input') {
      for (const byte of Buffer.from(input)) await sleep(2, response.write(Buffer.of(byte)));
    } else {
      const isScript = request.url === '/bundle.js';
      response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html');
      response.write(isScript ? bundle : PAGE);
    }
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const profile = mkdtempSync(join(tmpdir(), 'dilgen-chromium-'));
  const url = `http://127.0.0.1:${server.address().port}/`;
  const chromium = spawn(
    process.env.CHROMIUM ?? 'chromium',
    [...FLAGS, `--user-data-dir=${profile}`, url],
    {
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  );
  // Its children inherit the pipe, so `close` waits until they too have left the profile alone.
  chromium.stderr.resume();
  chromium.on('error', (error) => server.emit('error', error));
  const closed = new Promise((resolve) => chromium.on('close', resolve));
  try {
    const [result] = await once(server, 'result', { signal: AbortSignal.timeout(TIMEOUT) });
    return result;
  } finally {
    chromium.kill();
    await closed;
    server.close().closeAllConnections();
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  }
}
