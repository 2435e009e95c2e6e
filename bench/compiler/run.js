// Compares dilc with gcc: the speed of the code that each makes, and how fast each compiles.
//
//     node bench/compiler/run.js [--quick]
//
// --quick uses tiny inputs: it shows that the benchmark works, and its figures mean nothing.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { largeSource } from './large-source.js';
import { PROGRAMS } from './programs.js';
import { DILC, geometricMean, printRow, showRatio } from './support.js';
import { toC } from './twin.js';

const isQuick = process.argv.includes('--quick');
const RUNS = isQuick ? 1 : 5;
const SOURCE_BYTES = isQuick ? 40_000 : 2_000_000;

const folder = mkdtempSync(join(tmpdir(), 'dilc-bench-'));
const dilc = (...args) => [process.execPath, DILC, ...args];
const gcc = (...args) => ['gcc', '-fwrapv', ...args];

function execute([command, ...args], input = '') {
  const start = performance.now();
  const result = spawnSync(command, args, { cwd: folder, input, encoding: 'utf8' });
  const milliseconds = performance.now() - start;
  if (result.status !== 0) throw new Error(`${command} failed: ${result.error ?? result.stderr}`);
  return { milliseconds, output: result.stdout };
}

/** Times commands that must all print the same. They take turns, so that drift hits all alike. */
function race(commands, input) {
  const rounds = Array.from({ length: RUNS }, () => commands.map((each) => execute(each, input)));
  const outputs = new Set(rounds.flat().map(({ output }) => output));
  if (outputs.size > 1) throw new Error(`outputs differ: ${JSON.stringify([...outputs])}`);
  return commands.map((_, index) => {
    const times = rounds.map((round) => round[index].milliseconds).sort((a, b) => a - b);
    const median = times[times.length >> 1];
    return { median, text: [median, times[0], times.at(-1)].map((time) => time.toFixed(0)) };
  });
}

const showTime = ({ text: [median, least, most] }) => `${median} (${least}-${most})`;

function writeTwins(source) {
  writeFileSync(join(folder, 'program.dil'), source);
  writeFileSync(join(folder, 'program.c'), toC(source));
}

function compareCode() {
  const builds = [
    dilc('program.dil'),
    dilc('-O0', 'program.dil'),
    gcc('-O2', 'program.c'),
    gcc('-O0', 'program.c'),
  ];
  console.log('\nRunning the programs. DIL has its checks on; C has none.');
  printRow('', 'dilc', 'dilc -O0', 'gcc -O2', 'gcc -O0', 'dilc / gcc -O2');
  const speeds = builds.map(() => []);
  for (const { name, source, inputs } of PROGRAMS) {
    writeTwins(source);
    builds.forEach((build, index) => execute([...build, '-o', `program${index}`]));
    const times = race(
      builds.map((_, index) => [`./program${index}`]),
      String(isQuick ? inputs.quick : inputs.timed),
    );
    times.forEach(({ median }, index) => speeds[index].push(times[2].median / median));
    printRow(name, ...times.map(showTime), showRatio(speeds[0].at(-1)));
  }
  printRow('mean speed', ...speeds.map((each) => showRatio(geometricMean(each))));
  console.log("The mean is geometric, and of speed against gcc -O2. dilc's target is 0.75x.");
}

function compareCompilers() {
  console.log(`\nCompiling ${SOURCE_BYTES / 1e6} MB to assembly, start-up included.`);
  writeTwins(largeSource(SOURCE_BYTES));
  const [ours, theirs] = race([
    dilc('-S', 'program.dil', '-o', 'ours.s'),
    gcc('-O0', '-S', 'program.c', '-o', 'theirs.s'),
  ]);
  const [checksum, expected] = ['ours', 'theirs'].map((name) => {
    execute(['gcc', `${name}.s`, '-o', name]);
    return execute([`./${name}`]).output;
  });
  if (checksum !== expected) throw new Error(`outputs differ: ${checksum} and ${expected}`);
  printRow('', 'dilc -S', 'gcc -O0 -S', 'speed (target 3x)');
  printRow('', showTime(ours), showTime(theirs), showRatio(theirs.median / ours.median));
}

function showGrowth() {
  const sizes = [SOURCE_BYTES / 4, SOURCE_BYTES / 2, SOURCE_BYTES];
  console.log('\nHow the time of dilc -S grows.');
  printRow('', ...sizes.map((size) => `${size / 1e6} MB`));
  const shapes = { 'many functions': undefined, 'one function': Infinity };
  for (const [title, statementsEach] of Object.entries(shapes)) {
    const commands = sizes.map((size) => {
      writeFileSync(join(folder, `${size}.dil`), largeSource(size, statementsEach));
      return dilc('-S', `${size}.dil`);
    });
    printRow(title, ...race(commands).map(showTime));
  }
}

try {
  const hasBackEnd = process.platform === 'linux' && ['x64', 'arm64'].includes(process.arch);
  if (!hasBackEnd || spawnSync('gcc', ['-v']).error) {
    console.log('Skipping the compiler benchmark: it needs gcc, and Linux on x86-64 or AArch64.');
  } else {
    const version = execute(['gcc', '-dumpfullversion']).output.trim();
    console.log(`${cpus()[0].model}, Node ${process.versions.node}, gcc ${version} with -fwrapv`);
    console.log(`Times are in ms: the median of ${RUNS}, then the least and the most.`);
    compareCode();
    compareCompilers();
    showGrowth();
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
