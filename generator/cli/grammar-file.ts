import { readFileSync, statSync } from 'node:fs';
import { decodeText, SourceText } from '../../terminal/index.js';
import { analyse } from '../analyse.js';
import { normaliseText } from '../normalise-text.js';
import { MAX_GRAMMAR_LENGTH } from '../read/limits.js';
import {
  EXIT_FAULT,
  explainSystemError,
  raiseExitCode,
  reportEncodingError,
  reportFault,
  show,
} from './messages.js';

/** No character takes more than four bytes, so a larger file need not even be read. */
const MAX_GRAMMAR_BYTES = 4 * MAX_GRAMMAR_LENGTH;

/** Reads and analyses a grammar, and shows its diagnostics. */
export function analyseFile(
  path: string,
  options?: Parameters<typeof analyse>[1],
): Pick<ReturnType<typeof analyse>, 'analysis' | 'diagnostics'> {
  const text = readGrammar(path);
  if (text === undefined) return { analysis: undefined, diagnostics: [] };
  const { analysis, diagnostics } = analyse(text, options);
  const subject = { name: path, source: new SourceText(text) };
  for (const diagnostic of diagnostics) {
    // Conflicts that were allowed don't stop this run.
    show(analysis ? { ...diagnostic, severity: 'warning' } : diagnostic, subject);
  }
  if (!analysis) raiseExitCode(EXIT_FAULT);
  return { analysis, diagnostics };
}

function readGrammar(path: string): string | undefined {
  try {
    if (statSync(path).size <= MAX_GRAMMAR_BYTES)
      return normaliseText(decodeText(readFileSync(path)));
    reportFault({ message: 'this file is far too large to be a grammar' }, { name: path });
  } catch (error) {
    reportEncodingError(explainSystemError(error, `read ${path}`), path);
  }
  return undefined;
}
