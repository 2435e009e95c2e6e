// The options that stand under "dilgen" in the nearest package.json.

import { existsSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { decodeText, systemErrorReason } from '../../terminal/index.js';
import { TARGET_NAMES, type Target } from '../targets.js';
import { CommandError } from './messages.js';

export interface Settings {
  readonly out?: string;
  readonly runtime?: string | false;
  readonly target?: Target;
  readonly lean?: boolean;
}

export const DEFAULT_FOLDER = 'generated';

export function readSettings(): Settings {
  const path = findPackageFile(process.cwd());
  if (path === undefined) return {};
  const settings = checkSettings(readSection(path), path);
  if (settings.out === undefined || isAbsolute(settings.out)) return settings;
  return { ...settings, out: join(dirname(path), settings.out) };
}

/** Its path from the current folder. */
function findPackageFile(folder: string): string | undefined {
  const path = join(folder, 'package.json');
  if (existsSync(path)) return relative('.', path);
  return dirname(folder) === folder ? undefined : findPackageFile(dirname(folder));
}

function readSection(path: string): unknown {
  try {
    const manifest = JSON.parse(decodeText(readFileSync(path))) as { dilgen?: unknown } | null;
    return manifest?.dilgen ?? {};
  } catch (error) {
    const reason = systemErrorReason(error) ?? (error as Error).message;
    throw new CommandError(`cannot read ${path}: ${reason}`);
  }
}

function checkSettings(section: unknown, path: string): Settings {
  if (typeof section !== 'object' || section === null || Array.isArray(section)) {
    throw new CommandError(`"dilgen" in ${path} must be an object`);
  }
  for (const [key, value] of Object.entries(section)) {
    const option = `"dilgen.${key}" in ${path}`;
    const isText = typeof value === 'string' && value !== '';
    if (key === 'out') {
      if (!isText) throw new CommandError(`${option} must be a folder's path`);
    } else if (key === 'runtime') {
      if (!isText && value !== false) {
        throw new CommandError(`${option} must be an import specifier, or false`);
      }
    } else if (key === 'target') {
      if (!TARGET_NAMES.includes(value)) {
        throw new CommandError(`${option} must be one of ${TARGET_NAMES.join(', ')}`);
      }
    } else if (key === 'lean') {
      if (typeof value !== 'boolean') throw new CommandError(`${option} must be true or false`);
    } else {
      throw new CommandError(
        `${option} is not an option`,
        'the options are "out", "runtime", "target" and "lean"',
      );
    }
  }
  return section;
}
