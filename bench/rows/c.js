import { readText } from '../harness/files.js';
import { consult } from '../harness/processes.js';
import { raceWarm } from '../harness/race.js';
import { atLeast, holds, timingOf } from '../harness/targets.js';
import { inputFile } from '../inputs/index.js';
import { bothForms } from './entrants.js';

/** A function is hot if it takes this share of the time. */
const HOT_SHARE = 0.005;

async function countTokens(grammar, file) {
  const { tokenize } = await import(`../../dist/generated/${grammar}.js`);
  return [...tokenize(readText(file))].length;
}

function checkOptimised(work, file, settings) {
  const args = [work, file, settings.quick ? '200' : '8000'];
  const functions = consult('optimised.js', args, settings, [
    '--allow-natives-syntax',
    '--expose-gc',
  ]);
  const hot = functions.filter(({ share }) => share >= HOT_SHARE);
  const shown = hot.map(
    ({ name, share, optimised }) =>
      `${name} ${(share * 100).toFixed(1)}%${optimised ? '' : ' (not optimised)'}`,
  );
  const allOptimised = hot.length > 0 && hot.every(({ optimised }) => optimised);
  return {
    note: `Shares of the time for C: ${shown.join(', ')}.`,
    target: holds('every hot function is optimised', allOptimised),
  };
}

function perTokenRow(work, title, input) {
  async function run(settings) {
    const contenders = [
      ...bothForms('C', `c/dilgen.js:${work}`, { input }),
      ...bothForms('DIL', `dil/dilgen.js:${work}`, { input: 'dil-1mb' }),
    ];
    // V8 takes longer to optimise C's larger functions.
    const { timings } = await raceWarm(contenders, settings, { warmTurns: 20 });
    const file = await inputFile(input, settings);
    const cTokens = await countTokens('c11', file);
    const dilTokens = await countTokens('dil', await inputFile('dil-1mb', settings));
    for (const timing of timings) timing.tokens = timing.name.startsWith('C') ? cTokens : dilTokens;
    const rate = (name) => timingOf(timings, name).tokens / timingOf(timings, name).ms;
    const { note, target } = checkOptimised(work, file, settings);
    const targets = [atLeast('C against DIL, per token', rate('C') / rate('DIL'), 0.5), target];
    return { timings, notes: [note], targets };
  }
  return { name: `c-${work}`, title, run };
}

export const C_ROWS = [
  perTokenRow('recognize', 'Recognise 1 MB of C with no typedef names', 'c-1mb'),
  perTokenRow('tree', 'A tree from 1 MB of C, with the typedef hooks', 'c-1mb-typedefs'),
];
