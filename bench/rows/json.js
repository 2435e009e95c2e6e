import { buildJison, buildLezer, buildPeggy, buildSelfContained } from '../contenders/builds.js';
import { raceCold } from '../harness/race.js';
import { atMost, faster, timingOf } from '../harness/targets.js';
import { bothForms, raceRow } from './entrants.js';

const PEERS = [
  { name: 'Chevrotain', work: 'json/chevrotain.js:values' },
  { name: '@streamparser/json', work: 'json/streamparser.js:values' },
  { name: 'Peggy', work: 'json/peggy.js:values', build: buildPeggy },
  { name: 'Jison', work: 'json/jison.js:values', build: buildJison },
];
const NATIVE = { name: 'JSON.parse', work: 'json/native.js:values' };
const SELF_CONTAINED = {
  name: 'dilgen',
  work: 'json/dilgen-alone.js:values',
  build: buildSelfContained,
};

function againstFastestPeer(timings, bound) {
  const [fastest] = PEERS.map(({ name }) => timingOf(timings, name)).sort((a, b) => a.ms - b.ms);
  const [target] = faster(timings, 'dilgen', fastest.name, bound);
  return [{ ...target, label: `${target.label}, the fastest peer` }];
}

function valuesRow(input, description, overPeers, overNative) {
  return raceRow({
    name: input,
    title: `JSON to values, ${description}`,
    common: { input },
    contenders: [...bothForms('dilgen', 'json/dilgen.js:values'), ...PEERS, NATIVE],
    judge: (timings) => [
      ...againstFastestPeer(timings, overPeers),
      ...(overNative ? faster(timings, 'dilgen', NATIVE.name, overNative) : []),
    ],
  });
}

function judgeTrees(timings) {
  const [ours, cst] = ['dilgen', 'Chevrotain CST'].map((name) => timingOf(timings, name));
  return [
    ...faster(timings, 'dilgen', 'Lezer', 6),
    ...faster(timings, 'dilgen', cst.name, 3),
    atMost("peak memory over Chevrotain's", ours.peak / cst.peak, 1),
    atMost("the tree's memory over the CST's", ours.held / cst.held, 1),
  ];
}

export const JSON_ROWS = [
  valuesRow('json-20kb', '20 KB', 1.3),
  valuesRow('json-100kb', '100 KB', 2),
  valuesRow('json-100kb-non-ascii', '100 KB with non-ASCII text', 2),
  valuesRow('json-1mb', '1 MB', 3, 0.4),
  valuesRow('json-1mb-indented', '1 MB indented', 3, 0.4),
  raceRow({
    name: 'json-tree',
    title: 'A tree from 1 MB of JSON',
    common: { input: 'json-1mb' },
    contenders: [
      ...bothForms('dilgen', 'json/dilgen.js:tree'),
      { name: 'Chevrotain CST', work: 'json/chevrotain-cst.js:tree' },
      { name: 'Lezer', work: 'json/lezer.js:tree', build: buildLezer },
    ],
    judge: judgeTrees,
  }),
  raceRow({
    name: 'json-100b',
    title: 'JSON to values, 1,000 inputs of 100 bytes',
    common: { input: 'json-100b', form: 'lines' },
    contenders: [SELF_CONTAINED, ...PEERS, NATIVE],
    judge: (timings) => againstFastestPeer(timings, 1),
  }),
  raceRow({
    name: 'json-cold',
    title: "A fresh process's import and first 20 KB of JSON",
    common: { input: 'json-20kb' },
    contenders: [SELF_CONTAINED, ...PEERS],
    race: raceCold,
    judge: (timings) => againstFastestPeer(timings, 1),
  }),
];
