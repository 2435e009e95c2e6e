import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AssemblyTarget } from '../../dist/compiler/assembly/module.js';
import { compile } from '../../dist/compiler/compile.js';
import { createIrTarget } from '../../dist/compiler/ir/print.js';
import { PLATFORMS } from '../../dist/compiler/platforms.js';
import { renderMessage } from '../../dist/terminal/index.js';

export const pathTo = (relative) => fileURLToPath(new URL(relative, import.meta.url));
export const DILC = pathTo('../../dist/compiler/cli/main.js');

export function execute(command, args, options) {
  const limits = { timeout: 60_000, maxBuffer: 1 << 28 };
  const result = spawnSync(command, args, { encoding: 'utf8', ...limits, ...options });
  return { status: result.status ?? result.signal, stdout: result.stdout, stderr: result.stderr };
}

export const dilc = (args, options) => execute(process.execPath, [DILC, ...args], options);

export const SUCCESS = { status: 0, stdout: '', stderr: '' };

/** For tests that need these commands. In CI they fail rather than skip. */
export function describeWith(commands, title, body) {
  const missing = commands.filter((command) => execute(command, ['--version']).status !== 0);
  if (missing.length === 0 || process.env.CI) return describe(title, body);
  process.stderr.write(`Skipping "${title}": it needs ${missing.join(' and ')}.\n`);
  return describe.skip(title, body);
}

/** A folder that lasts as long as the calling test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'dilc-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Compiles in this process. `source` is text, or a list of chunks of bytes. */
export async function translate(
  source,
  {
    ir = false,
    optimizes = true,
    needsMain = false,
    platform = 'x86_64-linux',
    name = 'test.dil',
  } = {},
) {
  const pieces = [];
  const outcome = await compile(typeof source === 'string' ? [Buffer.from(source)] : source, {
    target: ir
      ? createIrTarget(PLATFORMS[platform].machine.versionsLoops)
      : new AssemblyTarget(PLATFORMS[platform], name),
    optimizes,
    needsMain,
    write: (bytes) => void pieces.push(bytes),
  });
  const subject = { name, source: outcome.source };
  const messages = outcome.errors.map((error) =>
    renderMessage(error, subject, { colour: false, width: 100 }),
  );
  return { text: Buffer.concat(pieces).toString(), messages };
}

/** The environment in which Node takes itself for another host. */
export function onHost(platform, arch) {
  const facts = JSON.stringify({ platform: { value: platform }, arch: { value: arch } });
  // Node's own modules choose their ways as they load, so they go first.
  const script = `import 'node:child_process'; Object.defineProperties(process, ${facts})`;
  return { NODE_OPTIONS: `--import data:text/javascript,${encodeURIComponent(script)}` };
}
