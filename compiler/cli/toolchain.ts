// Has the system's C compiler assemble and link, and runs the result. No shell is involved.

import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ENDING_SIGNALS } from '../../terminal/replace-file.js';
import type { PlatformName } from '../platforms.js';
import { SUGGEST_ASSEMBLY, compilerFor } from './host.js';
import { withScratchFolder } from './scratch.js';
import { Trouble, attempt } from './trouble.js';

/** The bytes of an executable or an object. */
export function assemble(
  assembly: Uint8Array,
  platform: PlatformName,
  links: boolean,
): Promise<Uint8Array> {
  return withBinary(assembly, platform, links, (path) => readFile(path));
}

/** Returns the exit status, which for a signal is 128 more than its number, as in a shell. */
export async function run(assembly: Uint8Array, platform: PlatformName): Promise<number> {
  // Once the program has started, its file can go.
  const { program, ended } = await withBinary(assembly, platform, true, async (path) => {
    const program = spawn(path, { stdio: 'inherit' });
    await once(program, 'spawn').catch((error: NodeJS.ErrnoException) => {
      throw new Trouble(
        `cannot run a program in ${tmpdir()} (${error.code})`,
        'set TMPDIR to another folder',
      );
    });
    return { program, ended: endOf(program) };
  });
  for (const signal of ENDING_SIGNALS) process.on(signal, () => program.kill(signal));
  return ended;
}

async function endOf(child: ChildProcess): Promise<number> {
  const [status, signal] = (await once(child, 'close')) as [number | null, NodeJS.Signals];
  return status ?? 128 + constants.signals[signal];
}

function withBinary<Result>(
  assembly: Uint8Array,
  platform: PlatformName,
  links: boolean,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  return attempt(`work in ${tmpdir()}`, () =>
    withScratchFolder(async (folder) => {
      const source = join(folder, 'module.s');
      const binary = join(folder, 'module');
      await writeFile(source, assembly);
      await callCompiler(platform, links ? [source] : ['-c', source], binary);
      return use(binary);
    }),
  );
}

async function callCompiler(
  platform: PlatformName,
  args: string[],
  product: string,
): Promise<void> {
  const setting = compilerFor(platform);
  const [command, ...options] = existsSync(setting) ? [setting] : setting.split(/\s+/);
  const compiler = spawn(command!, [...options, ...args, '-o', product], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let complaints = '';
  compiler.stderr.setEncoding('utf8').on('data', (text: string) => (complaints += text));

  const status = await endOf(compiler).catch(({ code }: NodeJS.ErrnoException) => {
    const problem = code === 'ENOENT' ? 'it was not found' : `it cannot be started (${code})`;
    const advice = `install gcc or clang for ${platform}, or name one in $CC`;
    throw new Trouble(
      `dilc needs the C compiler '${command}' to assemble and link, but ${problem}`,
      advice,
      SUGGEST_ASSEMBLY,
    );
  });
  if (status === 0 && existsSync(product)) return;
  const failure = status === 0 ? 'wrote nothing' : `failed with status ${status}`;
  throw new Trouble(
    `the C compiler '${setting}' ${failure}`,
    ...[complaints.trim()].filter(Boolean),
  );
}
