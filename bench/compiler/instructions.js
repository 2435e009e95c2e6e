// Counts the instructions that the benchmark's programs execute, against their twins under gcc -O2.
// Unlike a time, the count means the same under emulation.
//
//     node bench/compiler/instructions.js [aarch64 | x86_64] [MAIN]
//
// MAIN is the main.js of another dilc, such as a release's, to count in place of this one.
// It needs cc, qemu-user and that processor's gcc. The count includes start-up and the C library.

import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { machine, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { PROGRAMS } from './programs.js';
import { DILC, geometricMean, pathTo, printRow, showRatio } from './support.js';
import { toC } from './twin.js';

const [processor = 'aarch64', main = DILC] = process.argv.slice(2);
// The first release has no --target.
const TARGET = machine() === processor ? [] : ['--target', `${processor}-linux`];
const GCC = `${processor}-linux-gnu-gcc`;
const QEMU = `qemu-${processor}`;
const cwd = mkdtempSync(join(tmpdir(), 'dilc-bench-'));

const execute = (command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8' });

function buildCounter() {
  const [major] = execute(QEMU, '--version').match(/(?<=version )\d+/);
  execute(
    'cc',
    '-O2',
    '-shared',
    '-fPIC',
    `-DQEMU_MAJOR=${major}`,
    pathTo('counter.c'),
    '-o',
    'counter.so',
  );
}

function count(executable, input) {
  const options = { cwd, input: String(input), encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync(
    QEMU,
    ['-plugin', './counter.so', executable],
    options,
  );
  if (status !== 0) throw new Error(`could not count ${executable}: ${stderr}`);
  return { instructions: Number(stderr), output: stdout };
}

function compare({ name, source, inputs }) {
  writeFileSync(join(cwd, 'ours.dil'), source);
  writeFileSync(join(cwd, 'theirs.c'), toC(source));
  execute(process.execPath, resolve(main), ...TARGET, '-S', 'ours.dil');
  execute(GCC, '-static', 'ours.s', '-o', 'ours');
  execute(GCC, '-static', '-O2', '-fwrapv', 'theirs.c', '-o', 'theirs');
  const ours = count('./ours', inputs.counted);
  const theirs = count('./theirs', inputs.counted);
  if (ours.output !== theirs.output) throw new Error(`the outputs of ${name} differ`);
  return [ours.instructions, theirs.instructions];
}

try {
  buildCounter();
  const version = execute(GCC, '-dumpfullversion').trim();
  console.log(`Instructions executed on ${processor}, against gcc ${version} with -fwrapv`);
  printRow('', 'dilc', 'gcc -O2', 'dilc / gcc -O2');
  const ratios = [];
  for (const program of PROGRAMS) {
    const [ours, theirs] = compare(program);
    ratios.push(ours / theirs);
    printRow(
      program.name,
      ...[ours, theirs].map((each) => each.toLocaleString('en')),
      showRatio(ours / theirs),
    );
  }
  printRow('mean', '', '', showRatio(geometricMean(ratios)));
  console.log('The mean is geometric. DIL has its checks on; C has none.');
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
