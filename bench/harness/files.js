// Where things are. All that the benchmark makes goes to bench/dist/.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const inBench = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const inRoot = (path) => inBench(`../${path}`);
export const readText = (path) => readFileSync(path, 'utf8');

export const BUILT = inBench('dist');
export const DILGEN = inRoot('dist/bin/dilgen/main.js');

mkdirSync(BUILT, { recursive: true });

export const inBuilt = (name) => join(BUILT, name);

export function writeBuilt(name, contents) {
  writeFileSync(inBuilt(name), contents);
  return inBuilt(name);
}

const made = new Map();

/** Makes a thing once in a run. Nothing is kept between runs, so nothing is ever stale. */
export function once(name, make) {
  if (!made.has(name)) made.set(name, make());
  return made.get(name);
}
