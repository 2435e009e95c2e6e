// Formats code as the user's own prettier does, so that `prettier --check` passes on it.

import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Options } from 'prettier';

type Prettier = typeof import('prettier');
type Parser = 'babel' | 'babel-ts';
type Warn = (message: string) => void;

/** The user's prettier settings can't be read or used. */
export class PrettierSettingsError extends Error {}

/** Whatever the settings say, the code is formatted whole and its header stays first. */
const FIXED_SETTINGS: Options = { requirePragma: false, insertPragma: false };

/** `path` decides which prettier and which settings apply. Without it, ours and its defaults do. */
export async function formatCode(
  code: string,
  parser: Parser,
  path: string | undefined,
  warn: Warn,
): Promise<string> {
  const prettier = (path !== undefined && projectPrettier(path)) || (await import('prettier'));
  const settings = path === undefined ? {} : await settingsFor(prettier, path, parser, warn);
  return prettier.format(code, { ...settings, ...FIXED_SETTINGS, parser });
}

/** Each version lays code out in its own way. Those before 2.8 can't read today's TypeScript. */
function projectPrettier(path: string): Prettier | undefined {
  try {
    const prettier = createRequire(resolve(path))('prettier') as Prettier;
    return parseFloat(prettier.version) >= 2.8 ? prettier : undefined;
  } catch {
    return undefined;
  }
}

async function settingsFor(
  prettier: Prettier,
  path: string,
  parser: Parser,
  warn: Warn,
): Promise<Options> {
  // Prettier checks values and loads plug-ins only when it formats something.
  const tried = async (settings: Options): Promise<Options> => {
    await prettier.format('', { ...settings, parser });
    return settings;
  };
  try {
    const own = (await prettier.resolveConfig(path, { editorconfig: true, useCache: false })) ?? {};
    return await tried(own)
      .catch(() => tried({ ...own, plugins: own.plugins?.map((one) => locate(one, path)) ?? [] }))
      .catch(async (cause: unknown) => {
        const bare = await tried({ ...own, plugins: [] });
        if (!(await isIgnored(prettier, path))) {
          warn(`formatting ${path} without prettier's plug-ins: ${summaryOf(cause)}`);
        }
        return bare;
      });
  } catch (cause) {
    if (await isIgnored(prettier, path)) return {};
    const message = `cannot use the prettier settings for ${path}: ${summaryOf(cause)}`;
    throw new PrettierSettingsError(message, { cause });
  }
}

/** Prettier seeks a plug-in from the current folder, but in a monorepo it lies near the output. */
function locate<Plugin>(plugin: Plugin, path: string): Plugin | string {
  return typeof plugin === 'string' ? createRequire(resolve(path)).resolve(plugin) : plugin;
}

/** Whether prettier would pass over the file, if it were run in some folder above it. */
async function isIgnored(prettier: Prettier, path: string): Promise<boolean> {
  for (let below = resolve(path); dirname(below) !== below; below = dirname(below)) {
    for (const name of ['.prettierignore', '.gitignore']) {
      const options = { ignorePath: join(dirname(below), name), resolveConfig: false };
      const info = await prettier.getFileInfo(resolve(path), options).catch(() => undefined);
      if (info?.ignored) return true;
    }
  }
  return false;
}

function summaryOf(cause: unknown): string {
  const reason = stripVTControlCharacters(cause instanceof Error ? cause.message : String(cause));
  return reason
    .split('\n', 2)
    .join(' ')
    .replace(/ Require stack:$/, '');
}
