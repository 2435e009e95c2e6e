import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const SCRIPT = fileURLToPath(new URL('read.py', import.meta.url));

const PYTHON = ['/usr/bin/python3.11', 'python3.11'].find(
  (command) => spawnSync(command, ['--version']).status === 0,
);

/** Under CI, a test that needs Python fails without it. */
export const canAskPython = PYTHON !== undefined || Boolean(process.env.CI);

/** For each text, what `ast`, `tomllib` or `csv` makes of it: `{ value }` or `{ error }`. */
export function askPython(language, texts) {
  if (PYTHON === undefined) throw new Error('python3.11 is not installed');
  const options = { input: JSON.stringify(texts), maxBuffer: Infinity };
  return JSON.parse(execFileSync(PYTHON, ['-I', SCRIPT, language], options));
}

/** The same form for a parser in JavaScript. */
export function attempt(read) {
  try {
    return { value: read() };
  } catch (error) {
    if (error.name !== 'ParseError' && !(error instanceof SyntaxError)) throw error;
    return { error: error.message };
  }
}
