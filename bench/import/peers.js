// The parser that a grammar's own tool makes of it, as a test of whether it takes a text.

import { execSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { jisonParser } from '../../tests/import/jison.js';

/** The examples also refuse to divide by zero, which is no matter of syntax. */
const REFUSAL = /syntax error|(invalid|illegal) character/i;
const NO_VERDICT = /division by zero|out of range/;

/** Gives a function that says whether a text is taken, or `undefined` if it can't tell. */
export function peerOf({ build, words = [], jison }, paths, scratch) {
  const [grammar, scanner] = paths.map((path) => readFileSync(path, 'utf8'));
  if (!build) return jisonParser(grammar, scanner, jison);
  cpSync(dirname(paths[0]), scratch, { recursive: true });
  execSync(build, { cwd: scratch, stdio: 'pipe' });
  return (input) => {
    const { stdout, stderr, signal } = spawnSync(join(scratch, 'peer'), words, {
      input,
      encoding: 'utf8',
      timeout: 2000,
    });
    if (REFUSAL.test(stdout + stderr)) return false;
    return signal || NO_VERDICT.test(stderr) ? undefined : true;
  };
}
