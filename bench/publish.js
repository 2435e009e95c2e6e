// Turns a run's results into a chart and tables for the docs.

import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { inBuilt, readText } from './harness/files.js';
import { drawChart } from './publish/chart.js';
import { writeTables } from './publish/tables.js';

const USAGE = 'Usage: node bench/publish.js [RESULTS.json]... [--svg FILE] [--rows NAME,NAME]';

const OPTIONS = {
  svg: { type: 'string' },
  rows: { type: 'string', default: 'dil-recognize,dil-tokenize,json-1mb,json-tree' },
};

/** Runs on one Node, as one. A row that is measured again replaces the earlier one. */
function merge(runs) {
  if (runs.some(({ node }) => node !== runs[0].node)) throw new Error('the runs differ in Node');
  const rows = new Map(runs.flatMap((run) => run.rows).map((row) => [row.name, row]));
  return { ...runs[0], quick: runs.some(({ quick }) => quick), rows: [...rows.values()] };
}

function chartRow(results, name) {
  const row = results.rows.find((each) => each.name === name);
  if (!row?.timings[0]?.bytes) throw new Error(`the results have no speeds for the row ${name}`);
  return row;
}

try {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const files = positionals.length > 0 ? positionals : [inBuilt('results.json')];
  const results = merge(files.map((file) => JSON.parse(readText(file))));
  if (results.quick) console.error('These figures are from a quick run, and mean nothing.');
  if (values.svg) {
    const rows = values.rows.split(',').map((name) => chartRow(results, name));
    writeFileSync(values.svg, drawChart(rows, `MB/s on Node ${results.node}. Longer is faster.`));
  }
  console.log(writeTables(results));
} catch (error) {
  console.error(`publish: ${error.message}\n${USAGE}`);
  process.exitCode = 2;
}
