import { readFileSync } from 'node:fs';
import { decodeText, SourceText } from '../../runtime/terminal/index.js';
import { analyse } from '../analyse.js';
import { normaliseText } from '../normalise-text.js';
import {
  EXIT_FAULT,
  explainSystemError,
  raiseExitCode,
  reportEncodingError,
  show,
} from './messages.js';

/** Reads and analyses a grammar, and shows its diagnostics. */
export function analyseFile(
  path: string,
  options?: Parameters<typeof analyse>[1],
): ReturnType<typeof analyse> {
  let text: string;
  try {
    text = normaliseText(decodeText(readFileSync(path)));
  } catch (error) {
    reportEncodingError(explainSystemError(error, `read ${path}`), path);
    return { analysis: undefined, diagnostics: [] };
  }
  const { analysis, diagnostics } = analyse(text, options);
  const subject = { name: path, source: new SourceText(text) };
  for (const diagnostic of diagnostics) {
    // Conflicts that were allowed don't stop this run.
    show(analysis ? { ...diagnostic, severity: 'warning' } : diagnostic, subject);
  }
  if (!analysis) raiseExitCode(EXIT_FAULT);
  return { analysis, diagnostics };
}
