// Runs the benchmark. README.md gives the method.

import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { inBuilt } from './harness/files.js';
import { align, targetCells, timingCells } from './harness/present.js';
import { execute } from './harness/processes.js';
import { SUITES } from './rows/index.js';

// Loading extra certificates can double a bare start of Node, which would flatter ratios against it.
delete process.env.NODE_EXTRA_CA_CERTS;

const USAGE = `Usage: npm run bench -- [SUITE or ROW]... [options]

  --node PATH   Run the contenders under another Node
  --rounds N    Fresh processes for each contender (default 3)
  --out FILE    Where the results go, as JSON (default bench/dist/results.json)
  --quick       Small inputs and no warm-up: shows that all works and agrees, not how fast

${Object.entries(SUITES)
  .map(([suite, rows]) => `${suite}: ${rows.map(({ name }) => name).join(' ')}`)
  .join('\n')}`;

const OPTIONS = {
  node: { type: 'string', default: process.execPath },
  rounds: { type: 'string' },
  out: { type: 'string', default: inBuilt('results.json') },
  quick: { type: 'boolean', default: false },
  help: { type: 'boolean', short: 'h' },
};

function chooseRows(names) {
  const all = Object.values(SUITES).flat();
  if (names.length === 0) return all;
  const chosen = names.flatMap((name) => {
    const rows = Object.hasOwn(SUITES, name) ? SUITES[name] : all.filter((r) => r.name === name);
    if (rows.length === 0) throw new Error(`there is no suite or row named ${name}`);
    return rows;
  });
  return [...new Set(chosen)];
}

function readCall() {
  try {
    const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
    const rounds = Number(values.rounds ?? (values.quick ? 1 : 3));
    if (!Number.isInteger(rounds) || rounds < 1) throw new Error('--rounds needs a count');
    const node = /[\\/]/.test(values.node) ? resolve(values.node) : values.node;
    const version = execute([node, '--version']).stdout.trim();
    return { ...values, node, version, rounds, rows: chooseRows(positionals) };
  } catch (error) {
    console.error(`bench: ${error.message}\n\n${USAGE}`);
    process.exit(2);
  }
}

function printTable(lines, textColumns) {
  if (lines.length === 0) return;
  for (const cells of align(lines, textColumns)) console.log(`  ${cells.join('  ')}`);
}

async function measure({ name, title, run }, settings) {
  console.log(`\n${title} (${name})`);
  const row = { name, title, timings: [], targets: [], notes: [] };
  try {
    Object.assign(row, await run(settings));
  } catch (error) {
    console.error(`  Failed: ${error.message}`);
    return { ...row, failure: error.message };
  }
  if (row.timings.length > 0) printTable(timingCells(row.timings));
  if (row.printed) console.log(row.printed.replace(/^(?=.)/gm, '  '));
  for (const note of row.notes) console.log(`  ${note}`);
  printTable(row.targets.map(targetCells));
  return row;
}

function printSummary(rows) {
  console.log('\nTargets');
  const lines = rows.flatMap(({ name, targets }) => targets.map((t) => [name, ...targetCells(t)]));
  printTable(lines, 2);
}

async function main({ rows, out, version, ...settings }) {
  const { quick, rounds } = settings;
  const machine = `${cpus().length} × ${cpus()[0]?.model}, ${process.platform} ${process.arch}`;
  console.log(`Node ${version} on ${machine}`);
  if (quick) console.log('A quick run: its times mean nothing.');
  const results = { node: version, machine, quick, rounds, rows: [] };
  for (const row of rows) {
    results.rows.push(await measure(row, settings));
    writeFileSync(out, `${JSON.stringify(results, null, 2)}\n`);
  }
  if (rows.length > 1) printSummary(results.rows);
  console.log(`\nThe results are in ${out}`);
  const failed = results.rows.filter(({ failure }) => failure).map(({ name }) => name);
  if (failed.length > 0) {
    console.error(`Failed: ${failed.join(', ')}`);
    process.exitCode = 1;
  }
}

const call = readCall();
if (call.help) console.log(USAGE);
else await main(call);
