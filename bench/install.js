// Installs the peers, unless they are there and no older than the lock file.

import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { inBench } from './harness/files.js';

const changed = (path) => statSync(inBench(path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) {
  execSync('npm ci --no-audit --no-fund', { cwd: inBench(''), stdio: 'inherit' });
}
