// What this host can make, with which C compiler, and what it can run.

import { PLATFORM_NAMES, type PlatformName } from '../platforms.js';
import { Trouble } from './trouble.js';

export const SUGGEST_ASSEMBLY = '-S writes assembly, and works anywhere';

const TOOLS: Record<PlatformName, { host: string; crossCompiler: string }> = {
  'x86_64-linux': { host: 'x64 linux', crossCompiler: 'x86_64-linux-gnu-gcc' },
  'aarch64-linux': { host: 'arm64 linux', crossCompiler: 'aarch64-linux-gnu-gcc' },
  'aarch64-macos': { host: 'arm64 darwin', crossCompiler: 'clang --target=arm64-apple-macos11' },
};

const HOST = `${process.arch} ${process.platform}`;
const NATIVE = PLATFORM_NAMES.find((name) => TOOLS[name].host === HOST);

export function choosePlatform(
  named: PlatformName | undefined,
  purpose: 'text' | 'binary' | 'run',
): PlatformName {
  const platform = named ?? NATIVE;
  if (purpose === 'text') return platform ?? 'x86_64-linux';
  if (platform === undefined) {
    throw new Trouble(
      `dilc has no back end for this host, which is ${HOST}`,
      `--target compiles for another: ${PLATFORM_NAMES.join(', ')}`,
      SUGGEST_ASSEMBLY,
    );
  }
  if (purpose === 'run' && platform !== NATIVE) {
    throw new Trouble(
      `cannot run a program for ${platform} on this host, which is ${HOST}`,
      "leave out 'run' to get an executable",
    );
  }
  return platform;
}

/** As in make, $CC may hold options, or a wrapper such as ccache. */
export function compilerFor(platform: PlatformName): string {
  return process.env['CC']?.trim() || (platform === NATIVE ? 'cc' : TOOLS[platform].crossCompiler);
}
