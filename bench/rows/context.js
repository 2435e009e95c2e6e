import { readText } from '../harness/files.js';
import { consult } from '../harness/processes.js';
import { raceWarm } from '../harness/race.js';
import { atLeast, holds, timeRatio } from '../harness/targets.js';
import { inputFile } from '../inputs/index.js';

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

/** A grammar's rate per token against that of DIL, which needs no context. */
function perTokenRow({ grammar, work, title, input, bound }) {
  async function run(settings) {
    const contenders = [
      { name: grammar, work: `${grammar}/dilgen.js:${work}`, input },
      { name: 'dil', work: `dil/dilgen.js:${work}`, input: 'dil-1mb' },
    ];
    // V8 takes longer to optimise C's larger functions.
    const { timings } = await raceWarm(contenders, settings, { warmTurns: 20 });
    for (const [at, { name, input }] of contenders.entries())
      timings[at].tokens = await countTokens(name, await inputFile(input, settings));
    const [own, dil] = timings;
    const ratio = (timeRatio(dil, own) * own.tokens) / dil.tokens;
    const targets = [atLeast('against DIL, per token', ratio, bound)];
    if (grammar !== 'c11') return { timings, targets };
    const { note, target } = checkOptimised(work, await inputFile(input, settings), settings);
    return { timings, notes: [note], targets: [...targets, target] };
  }
  return { name: `${grammar}-${work}`, title, run };
}

export const CONTEXT_ROWS = [
  {
    grammar: 'template',
    work: 'recognize',
    title: 'Recognise 1 MB of templates',
    input: 'template-1mb',
    bound: 0.6,
  },
  {
    grammar: 'toml',
    work: 'recognize',
    title: 'Recognise a TOML lock file',
    input: 'toml-lock',
    bound: 0.6,
  },
  {
    grammar: 'c11',
    work: 'recognize',
    title: 'Recognise 1 MB of C with no typedef names',
    input: 'c-1mb',
    bound: 0.5,
  },
  {
    grammar: 'c11',
    work: 'tree',
    title: 'A tree from 1 MB of C, with the typedef hooks',
    input: 'c-1mb-typedefs',
    bound: 0.5,
  },
].map(perTokenRow);
