import { buildFlex, buildTables } from '../contenders/builds.js';
import { faster } from '../harness/targets.js';
import { bothForms, raceRow } from './entrants.js';

function flex(name, program, flags) {
  return { name, program, tools: ['flex', 'bison', 'gcc'], build: () => buildFlex(program, flags) };
}

export const DIL_ROWS = [
  raceRow({
    name: 'dil-recognize',
    title: 'Recognise 1 MB of DIL',
    common: { input: 'dil-1mb', probes: 'dil-probes' },
    contenders: [
      ...bothForms('dilgen', 'dil/dilgen.js:recognize'),
      { name: 'table interpreter', work: 'dil/tables.js:recognize', build: buildTables },
      flex('flex and Bison', 'dil-flex', []),
      flex('flex -Cf and Bison', 'dil-flex-full', ['-Cf']),
    ],
    judge: (timings) => [
      ...faster(timings, 'dilgen', 'flex and Bison', 2.2),
      ...faster(timings, 'dilgen', 'flex -Cf and Bison', 1.4),
      ...faster(timings, 'dilgen', 'table interpreter', 1.5),
    ],
  }),
  raceRow({
    name: 'dil-tokenize',
    title: 'Tokenize 1 MB of DIL',
    common: { input: 'dil-1mb' },
    contenders: [
      ...bothForms('dilgen', 'dil/dilgen.js:tokens'),
      { name: 'moo', work: 'dil/moo.js:tokens' },
    ],
    judge: (timings) => faster(timings, 'dilgen', 'moo', 3),
  }),
];
