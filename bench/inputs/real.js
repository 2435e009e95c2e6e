// Files that none of us wrote, from packages whose versions are fixed.

import { existsSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'acorn';
import { globSync } from 'tinyglobby';
import { inBench, inBuilt, readText } from '../harness/files.js';
import { execute } from '../harness/processes.js';

const SMALL_FILE_BYTES = 10_000;

export const installed = (path) => readText(inBench(`node_modules/${path}`));

export const dataset = (name) => installed(`vega-datasets/data/${name}`);

export const pythonLibrary = (name) => readText(join('/usr/lib/python3.11', name));

/** A file of a package that is only downloaded: it is large, or has scripts to run. */
export function packed(name, path) {
  const folder = inBuilt(`packed/${name}`);
  if (!existsSync(join(folder, 'package', path))) {
    mkdirSync(folder, { recursive: true });
    const { stdout } = execute(['npm', 'pack', '--silent', '--pack-destination', folder, name]);
    execute(['tar', '-xzf', join(folder, stdout.trim()), '-C', folder, `package/${path}`]);
  }
  return readText(join(folder, 'package', path));
}

function isModule(text) {
  try {
    return parse(text, { ecmaVersion: 2023, sourceType: 'module' }).body.length > 0;
  } catch {
    return false;
  }
}

/** Different small files of JavaScript, evenly picked from the installed packages. */
export function smallScripts(count) {
  const paths = globSync('**/*.{js,mjs,cjs}', { cwd: inBench('node_modules/'), absolute: true });
  const small = paths.sort().filter((path) => statSync(path).size <= SMALL_FILE_BYTES);
  const texts = [...new Set(small.map(readText))].filter(isModule);
  if (texts.length < count) throw new Error(`there are only ${texts.length} small scripts`);
  return Array.from({ length: count }, (_, at) => texts[Math.floor((at * texts.length) / count)]);
}

/** Each record of a data set as JSON on one line. */
export const recordsOf = (name) => JSON.parse(dataset(name)).map((each) => JSON.stringify(each));
