// The last stage: the emitted module, formatted as the user's own code is. Importing this file
// loads ts-morph and prettier, which is slow.

import { basename } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { format, resolveConfig, type Options } from 'prettier';
import { emitModule } from './emit/module.js';
import type { Analysis } from './model/analysis.js';

export interface ModuleOptions {
  readonly grammarPath: string;
  /** Decides which prettier settings apply. Without it, the defaults do. */
  readonly outputPath: string | undefined;
  readonly runtime: string | undefined;
  readonly onProgress?: (stage: string) => void;
}

/** The user's prettier settings can't be read or used. */
export class PrettierSettingsError extends Error {}

/**
 * Whatever the settings say, the module is formatted whole and its header stays first. `babel-ts`
 * gives the same text as `typescript`, in two thirds of the time.
 */
const FIXED_SETTINGS: Options = { parser: 'babel-ts', requirePragma: false, insertPragma: false };

export async function writeModule(
  analysis: Analysis,
  { grammarPath, outputPath, runtime, onProgress = () => {} }: ModuleOptions,
): Promise<string> {
  const settings = outputPath === undefined ? FIXED_SETTINGS : await settingsFor(outputPath);
  // File systems differ in how they spell accents, and the output must not.
  const name = basename(grammarPath).normalize();
  const code = await emitModule(analysis, { name, runtime, onProgress });
  onProgress('formatting');
  return format(code, settings);
}

async function settingsFor(path: string): Promise<Options> {
  try {
    const own = await resolveConfig(path, { editorconfig: true, useCache: false });
    const settings = { ...own, ...FIXED_SETTINGS };
    // Prettier checks values and loads plugins only when it formats something.
    await format('', settings);
    return settings;
  } catch (cause) {
    const reason = stripVTControlCharacters(cause instanceof Error ? cause.message : String(cause));
    const summary = reason.split('\n', 2).join(' ');
    throw new PrettierSettingsError(`cannot use the prettier settings for ${path}: ${summary}`, {
      cause,
    });
  }
}
