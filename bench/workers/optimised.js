// Which of the C parser's hard-coded functions are hot, and has V8 optimised them?
//
//     node --allow-natives-syntax --expose-gc optimised.js recognize|tree FILE MILLISECONDS

import { Session } from 'node:inspector/promises';
import { pathToFileURL } from 'node:url';
import { trackTypedefs } from '../../grammars/c11-typedefs.js';
import { inRoot, readText, writeBuilt } from '../harness/files.js';
import { answer } from './shared.js';

const [work, file, duration] = process.argv.slice(2);

/** A copy of the module that also exports its inner functions. */
function importOpened() {
  const code = readText(inRoot('dist/generated/c11.js'));
  const names = code.match(/(?<=^function )(run|runPart\d+|build|make\w+|step\w+)\b/gm);
  const moved = code.replace('../runtime/index.js', '../../dist/runtime/index.js');
  const path = writeBuilt('c11-opened.js', `${moved}\nexport const inner = { ${names} };\n`);
  return import(pathToFileURL(path));
}

const { inner, parse, recognize } = await importOpened();
const input = readText(file);

// The profiler starts first, because it cannot name all code that was compiled before it started.
const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.start');
// The collection between the halves is the one that harness/race.js explains.
for (let half = 0; half < 2; half++) {
  const end = performance.now() + Number(duration) / 2;
  while (performance.now() < end) {
    if (work === 'tree') parse(input, trackTypedefs());
    else recognize(input);
  }
  if (half === 0) globalThis.gc();
}
const { profile } = await session.post('Profiler.stop');

const frames = new Map(profile.nodes.map(({ id, callFrame }) => [id, callFrame]));
const lastQuarter = profile.samples.slice(-profile.samples.length / 4).map((id) => frames.get(id));
const inModule = lastQuarter.filter(({ url }) => url.endsWith('c11-opened.js'));
const isOptimised = new Function('f', 'return %ActiveTierIsTurbofan(f)');

answer(
  Object.entries(inner).map(([name, code]) => ({
    name,
    share: inModule.filter(({ functionName }) => functionName === name).length / lastQuarter.length,
    optimised: isOptimised(code),
  })),
);
