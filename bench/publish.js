// Turns results into the chart and the table of docs/speed.md.

import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { inBuilt, readText } from './harness/files.js';
import { drawChart } from './publish/chart.js';
import { writeTable } from './publish/table.js';
import { SUITES } from './rows/index.js';

const USAGE = 'Usage: node bench/publish.js [RESULTS.json]... [--svg FILE]';

const IN_TABLE = [
  ...SUITES.languages.map(({ name }) => name),
  ...[
    'json-movies',
    'json-earthquakes',
    'json-movies-tree',
    'json-earthquakes-tree',
    'dil-recognize',
  ],
  ...SUITES.cold.map(({ name }) => name),
  'json-cold',
];
const IN_CHART = [
  'javascript-library',
  'python-tarfile',
  'toml-lock',
  'graphql-schema',
  'csv-zipcodes',
  'json-movies',
  'javascript-library-cold',
  'json-cold',
];

function rowOf({ node, rows }, name) {
  const row = rows.find((each) => each.name === name && !each.failure);
  if (row === undefined) throw new Error(`the run on Node ${node} lacks the row ${name}`);
  return row;
}

try {
  const options = { svg: { type: 'string' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const files = positionals.length > 0 ? positionals : [inBuilt('results.json')];
  const runs = files.map((file) => JSON.parse(readText(file)));
  if (runs.some(({ quick }) => quick)) console.error('A quick run has figures that mean nothing.');
  if (values.svg) {
    const rows = IN_CHART.map((name) => rowOf(runs[0], name));
    writeFileSync(values.svg, drawChart(rows, `MB/s on Node ${runs[0].node}. Longer is faster.`));
  }
  const rows = IN_TABLE.map((name) => runs.map((run) => rowOf(run, name)));
  console.log(
    writeTable(
      runs.map(({ node }) => node),
      rows,
    ),
  );
} catch (error) {
  console.error(`publish: ${error.message}\n${USAGE}`);
  process.exitCode = 2;
}
