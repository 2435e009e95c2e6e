import { buildJison, buildLezer, buildPeggy } from '../contenders/builds.js';
import { raceCold } from '../harness/race.js';
import { atLeast, atMost, faster, timeRatio, timingOf } from '../harness/targets.js';
import { bothForms, raceRow } from './entrants.js';

const PEERS = [
  { name: 'Chevrotain', work: 'json/chevrotain.js:values' },
  { name: '@streamparser/json', work: 'json/streamparser.js:values' },
  { name: 'Peggy', work: 'json/peggy.js:values', build: buildPeggy },
  { name: 'Jison', work: 'json/jison.js:values', build: buildJison },
];
const NATIVE = { name: 'JSON.parse', work: 'json/native.js:values' };
const OURS = { name: 'dilgen', work: 'json/dilgen-values.js:values' };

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
    contenders: [...bothForms('dilgen', OURS.work), ...PEERS, NATIVE],
    judge: (timings) => [
      ...againstFastestPeer(timings, overPeers),
      ...(overNative ? faster(timings, 'dilgen', NATIVE.name, overNative) : []),
    ],
  });
}

const TREE_PACE = { timedTurns: 5, moreRounds: 2 };

/** The least ratio of any one pair of processes. */
function inWorstProcess(ours, theirs) {
  const ratios = [];
  for (let at = 0; at < ours.samples.length; at += TREE_PACE.timedTurns) {
    const part = ({ samples }) => ({ samples: samples.slice(at, at + TREE_PACE.timedTurns) });
    ratios.push(timeRatio(part(theirs), part(ours)));
  }
  return Math.min(...ratios);
}

function judgeTrees(timings) {
  const [ours, cst, lezer] = ['dilgen', 'Chevrotain CST', 'Lezer'].map((name) =>
    timingOf(timings, name),
  );
  return [
    atLeast('dilgen against Lezer, in the worst process', inWorstProcess(ours, lezer), 10),
    ...faster(timings, 'dilgen', cst.name, 3),
    atMost("peak memory over Chevrotain's", ours.peak / cst.peak, 1),
    atMost("the tree's memory over the CST's", ours.held / cst.held, 1),
  ];
}

function treeRow(input, description) {
  return raceRow({
    name: `${input}-tree`,
    title: `JSON to a tree, ${description}`,
    common: { input },
    pace: TREE_PACE,
    contenders: [
      { name: 'dilgen', work: 'json/dilgen.js:tree' },
      { name: 'Chevrotain CST', work: 'json/chevrotain-cst.js:tree' },
      { name: 'Lezer', work: 'json/lezer.js:tree', build: buildLezer },
    ],
    judge: judgeTrees,
  });
}

export const JSON_ROWS = [
  valuesRow('json-flare', '20 KB', 1.3),
  valuesRow('json-cars', '100 KB', 2),
  valuesRow('json-movies', '1.4 MB of records', 3, 0.4),
  valuesRow('json-earthquakes', '1.2 MB of GeoJSON', 3, 0.4),
  treeRow('json-movies', '1.4 MB of records'),
  treeRow('json-earthquakes', '1.2 MB of GeoJSON'),
  raceRow({
    name: 'json-messages',
    title: 'JSON to values, 1,000 inputs of 90 bytes',
    common: { input: 'json-flights', form: 'many' },
    contenders: [OURS, ...PEERS, NATIVE],
    judge: (timings) => againstFastestPeer(timings, 1),
  }),
  raceRow({
    name: 'json-cold',
    title: 'Cold: JSON to values, 20 KB',
    common: { input: 'json-flare' },
    contenders: [OURS, ...PEERS],
    race: raceCold,
    judge: (timings) => againstFastestPeer(timings, 1),
  }),
];
