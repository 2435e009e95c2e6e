// What `locations` costs, and how fast `find` goes.

import { megabytesPerSecond } from '../harness/present.js';
import { atLeast, atMost, timeRatio, timingOf } from '../harness/targets.js';
import { raceRow } from './entrants.js';

const TREES = { javascript: 'javascript-library', json: 'json-movies', dil: 'dil-1mb' };

const locationsRow = raceRow({
  name: 'locations',
  title: 'Trees with and without locations',
  contenders: Object.entries(TREES).flatMap(([name, input]) => [
    { name: `${name}, locations`, input, work: `${name}/dilgen.js:locatedTree`, job: 'located' },
    { name, input, work: `${name}/dilgen.js:tree` },
  ]),
  judge: (timings) =>
    Object.keys(TREES).map((name) => {
      const ratio = timeRatio(timingOf(timings, `${name}, locations`), timingOf(timings, name));
      return atMost(`${name}: time with over time without`, ratio, 1.33);
    }),
});

const findRow = raceRow({
  name: 'find',
  title: 'Finding JSON values',
  common: { work: 'json/dilgen.js:matches' },
  pace: { warmTurns: 3, extraTurns: 0, timedTurns: 3 },
  contenders: [
    { name: 'licences', input: 'prose' },
    { name: 'a log of records', input: 'log' },
    { name: '100 KB of [', input: 'brackets-100kb' },
    { name: '1 MB of [', input: 'brackets-1mb' },
  ],
  judge: ([prose, , small, large]) => [
    atLeast('text with few matches', megabytesPerSecond(prose), 100, 'MB/s'),
    atMost('time for 1 MB of [ over 100 KB', timeRatio(large, small), 20),
  ],
});

export const OPTION_ROWS = [locationsRow, findRow];
