import { readFileSync, statSync } from 'node:fs';
import { decodeText } from '../../terminal/index.js';
import { analyse } from '../analyse.js';
import { Locator } from '../locate.js';
import { normaliseText } from '../normalise-text.js';
import { MAX_GRAMMAR_BYTES } from '../read/limits.js';
import { importsOnDisk } from './imports.js';
import {
  EXIT_FAULT,
  explainSystemError,
  raiseExitCode,
  reportEncodingError,
  reportFault,
  show,
} from './messages.js';

export interface FileOptions {
  readonly allowConflicts?: boolean;
  /** Any rule or token, to be the only goal. Much is then unused, so no warning is shown. */
  readonly goal?: string | undefined;
  /** Hears of each path that is about to be imported, even one where no file is. */
  readonly onImport?: ((path: string) => void) | undefined;
}

/** Reads and analyses a grammar with its imports, and shows its diagnostics. */
export function analyseFile(
  path: string,
  { allowConflicts = false, goal, onImport }: FileOptions = {},
): Pick<ReturnType<typeof analyse>, 'analysis' | 'diagnostics'> {
  const text = readGrammar(path);
  if (text === undefined) return { analysis: undefined, diagnostics: [] };
  const readImport = importsOnDisk(path, onImport);
  const result = analyse(text, { allowConflicts, goal, fileName: path, readImport });
  const { analysis, diagnostics } = result;
  const locator = new Locator(result);
  for (const diagnostic of diagnostics) {
    if (goal !== undefined && diagnostic.severity === 'warning') continue;
    // Conflicts that were allowed don't stop this run.
    show(...locator.message(analysis ? { ...diagnostic, severity: 'warning' } : diagnostic));
  }
  if (!analysis) raiseExitCode(EXIT_FAULT);
  return { analysis, diagnostics };
}

/** Gives nothing once it has shown why the file is no text. */
export function readGrammar(path: string): string | undefined {
  try {
    if (statSync(path).size <= MAX_GRAMMAR_BYTES)
      return normaliseText(decodeText(readFileSync(path)));
    reportFault({ message: 'this file is far too large to be a grammar' }, { name: path });
  } catch (error) {
    reportEncodingError(explainSystemError(error, `read ${path}`), path);
  }
  return undefined;
}
