import { once } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { inBench, writeBuilt } from '../harness/files.js';
import { Child } from '../harness/processes.js';
import { describeTimes } from '../harness/statistics.js';
import { atMost, faster, holds, timeRatio, timingOf } from '../harness/targets.js';
import { recordsOf } from '../inputs/real.js';
import { CLOSE_RACE, raceRow } from './entrants.js';

const CHUNKED = [
  { name: 'JSON values', input: 'json-movies', work: 'json/dilgen.js:values' },
  { name: 'non-ASCII JSON values', input: 'json-football', work: 'json/dilgen.js:values' },
  { name: 'DIL tree', input: 'dil-1mb', work: 'dil/dilgen.js:tree' },
];

const chunksRow = raceRow({
  name: 'chunks',
  title: 'Bytes in chunks of 64 KB',
  common: { form: 'bytes' },
  pace: CLOSE_RACE,
  contenders: CHUNKED.flatMap(({ name, input, work }) => [
    { name: `${name}, chunks`, input, work: `${work}InChunks` },
    { name: `${name}, whole`, input, work },
  ]),
  judge: (timings) =>
    CHUNKED.flatMap(({ name }) =>
      faster(timings, `${name}, chunks`, `${name}, whole`, 0.9).map((target) => ({
        ...target,
        label: `${name}, against the same bytes whole`,
      })),
    ),
});

const SCALED = [
  { job: 'recognize', work: 'dil/dilgen.js:recognize' },
  { job: 'streamNodes', work: 'dil/dilgen.js:streamFunctions', form: 'bytes' },
];

const scalingRow = raceRow({
  name: 'scaling',
  title: 'Ten times the DIL',
  // A turn should hold a run on the larger input, or the two would be sampled unequally.
  pace: { turnMs: 200, warmTurns: 4 },
  contenders: SCALED.flatMap((each) =>
    [1, 10].map((size) => ({ ...each, name: `${each.job}, ${size} MB`, input: `dil-${size}mb` })),
  ),
  judge: (timings) =>
    SCALED.map(({ job }) => {
      const [small, large] = [1, 10].map((size) => timingOf(timings, `${job}, ${size} MB`));
      return atMost(`${job}, time for 10 MB over 1 MB`, timeRatio(large, small), 12);
    }),
});

/** Pipes about `size` bytes of records into a process with a small heap. */
async function streamRecords(size, { node }) {
  const lines = recordsOf('football.json').map((record) => `${record},\n`);
  const block = Buffer.from(lines.join(''));
  const repeats = Math.ceil(size / block.length);
  const worker = [inBench('workers/stream.js'), writeBuilt('records.txt', block)];
  const child = new Child([node, '--max-old-space-size=64', ...worker]);
  const { stdin } = child.process;
  stdin.write('[\n');
  for (let sent = 0; sent < repeats; sent++) {
    if (stdin.destroyed) throw new Error(`the parser stopped after ${sent} blocks`);
    if (!stdin.write(block)) await once(stdin, 'drain');
  }
  stdin.write('  ]');
  const { ms, peak, records, misplaced, fault } = await child.finish();

  const bytes = '[\n'.length + repeats * block.length;
  const expected = { offset: bytes + 2, line: repeats * lines.length + 2, column: 3 };
  const isExact =
    records === repeats * lines.length && misplaced === 0 && isDeepStrictEqual(fault, expected);
  return { name: `${size / 1e9} GB`, bytes, ...describeTimes([ms]), peak, records, isExact };
}

const longStreamRow = {
  name: 'stream-5gb',
  title: '5 GB of JSON records from a pipe, under a 64 MB heap',
  async run(settings) {
    const size = settings.quick ? 20e6 : 5e9;
    const tenth = await streamRecords(size / 10, settings);
    const whole = await streamRecords(size, settings);
    return {
      timings: [tenth, whole],
      notes: [`${whole.records.toLocaleString('en')} records, through streamNodes.`],
      targets: [
        atMost('peak memory', whole.peak / 1e6, 150, 'MB'),
        atMost("peak memory over a tenth's, with 10% for noise", whole.peak / tenth.peak, 1.1),
        atMost("time over a tenth's", whole.ms / tenth.ms, 12),
        holds("every span, and a last error's line, is right", tenth.isExact && whole.isExact),
      ],
    };
  },
};

export const STREAMING_ROWS = [chunksRow, scalingRow, longStreamRow];
