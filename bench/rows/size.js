// What a JSON parser weighs in a user's bundle.

import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { BUILT, DILGEN, inBuilt, inRoot, readText } from '../harness/files.js';
import { execute } from '../harness/processes.js';
import { atMost } from '../harness/targets.js';

function writeModule(folder, ...flags) {
  execute([
    process.execPath,
    DILGEN,
    inRoot('grammars/json.pbnf'),
    '--no-runtime',
    '-o',
    folder,
    ...flags,
  ]);
  return `./${folder}/json.ts`;
}

function bundle(contents) {
  const options = { bundle: true, minify: true, format: 'esm', write: false };
  return buildSync({ stdin: { contents, resolveDir: BUILT }, ...options }).outputFiles[0].contents;
}

const parseAlone = (path) =>
  gzipSync(bundle(`export { parse } from '${path}';`), { level: 9 }).length / 1000;

const countLines = (path) => readText(inBuilt(path)).split('\n').length - 1;

function run() {
  const [full, lean] = [writeModule('full'), writeModule('lean', '--lean')];
  return {
    notes: [`The full module has ${countLines(full)} lines.`],
    targets: [
      atMost('parse, minified and gzipped', parseAlone(full), 14, 'KB'),
      atMost('the same with --lean', parseAlone(lean), 6, 'KB'),
      atMost('imported but unused', bundle(`import '${full}';`).length, 0, 'bytes'),
      atMost('the module with --lean', countLines(lean), 1600, 'lines'),
    ],
  };
}

export const SIZE_ROWS = [{ name: 'size', title: "The size of JSON's parser", run }];
