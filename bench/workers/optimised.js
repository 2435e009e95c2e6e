// Which of the C parser's hard-coded functions are hot, and has V8 optimised them?
//
//     node --allow-natives-syntax optimised.js recognize|tree FILE MILLISECONDS

import { Session } from 'node:inspector/promises';
import { pathToFileURL } from 'node:url';
import { trackTypedefs } from '../../grammars/c11-typedefs.js';
import { inRoot, readText, writeBuilt } from '../harness/files.js';
import { answer } from './shared.js';

const [work, file, duration] = process.argv.slice(2);

/** A copy of the module that also exports its inner functions. */
function importOpened() {
  const code = readText(inRoot('dist/generated/c11.js'));
  const names = code.match(/(?<=^function )(run|build)(Part\d+)?\b/gm);
  const moved = code.replace('../runtime/index.js', '../../dist/runtime/index.js');
  const path = writeBuilt('c11-opened.js', `${moved}\nexport const inner = { ${names} };\n`);
  return import(pathToFileURL(path));
}

const { inner, parse, recognize } = await importOpened();
const input = readText(file);

function keepBusy(milliseconds) {
  const end = performance.now() + milliseconds;
  while (performance.now() < end) {
    if (work === 'tree') parse(input, trackTypedefs());
    else recognize(input);
  }
}

keepBusy(Number(duration));
const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.start');
keepBusy(duration / 4);
const { profile } = await session.post('Profiler.stop');

const samplesIn = (nodes) => nodes.reduce((sum, { hitCount }) => sum + hitCount, 0);
const isOptimised = new Function('f', 'return %ActiveTierIsTurbofan(f)');

answer(
  Object.entries(inner).map(([name, code]) => {
    const own = profile.nodes.filter(
      ({ callFrame }) => callFrame.functionName === name && callFrame.url.endsWith('c11-opened.js'),
    );
    return { name, share: samplesIn(own) / samplesIn(profile.nodes), optimised: isOptimised(code) };
  }),
);
