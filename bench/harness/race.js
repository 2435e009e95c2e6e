// Times contenders against each other. They take turns, so that the machine's moods hit all alike.
//
// A contender has a `name`, an `input`, and either the `work` that a Node process does on it or a
// native `program`. It may have a `form` for its input, `tools` that it needs, a `build` step,
// `probes` to judge, and a `job` where others do something else with the same input. Our own work
// lies in contenders/GRAMMAR/dilgen*.js, and that grammar's module is written for it.

import { statSync } from 'node:fs';
import { buildModule } from '../contenders/builds.js';
import { inputFile } from '../inputs/index.js';
import { inBench, inBuilt, once } from './files.js';
import { Child, consult, execute, missingTools } from './processes.js';
import { describeTimes, median } from './statistics.js';

const FULL = { turnMs: 80, warmTurns: 7, extraTurns: 20, timedTurns: 5, coldRounds: 5 };
const QUICK = { turnMs: 10, warmTurns: 1, extraTurns: 0, timedTurns: 2, coldRounds: 1 };

/** Builds what the contenders need, and leaves out those whose tools are missing. */
async function prepare(contenders, settings) {
  const ready = [];
  const notes = [];
  for (const contender of contenders) {
    const missing = missingTools(contender.tools ?? []);
    if (missing.length > 0) {
      notes.push(`Skipped ${contender.name}: ${missing.join(' and ')} not found.`);
      continue;
    }
    if (contender.build) await once(contender.build, contender.build);
    const grammar = /^(\w+)\/dilgen/.exec(contender.work)?.[1];
    if (grammar) once(`${grammar}.pbnf`, () => buildModule(grammar));
    const file = await inputFile(contender.input, settings);
    const probes = contender.probes ? [await inputFile(contender.probes, settings)] : [];
    ready.push({ ...contender, file, probes, times: [], reports: [] });
  }
  return { ready, notes };
}

/** The items, starting from a different one each time. */
function rotated(items, by) {
  return items.map((_, index) => items[(index + by) % items.length]);
}

/** All that do one job on one input must give one result. */
function checkAgreement(contenders) {
  const firsts = new Map();
  for (const { name, input, job, reports } of contenders) {
    const key = `${input} ${job}`;
    if (!firsts.has(key)) firsts.set(key, { name, digest: reports[0].digest });
    if (reports.some(({ digest }) => digest !== firsts.get(key).digest)) {
      throw new Error(`${name} and ${firsts.get(key).name} disagree on ${input}`);
    }
  }
}

function conclude(contenders, notes) {
  checkAgreement(contenders);
  const timings = contenders.map(({ name, file, times, reports }) => ({
    name,
    bytes: statSync(file).size,
    ...describeTimes(times),
    peak: median(reports.map(({ peak }) => peak)),
    held: reports[0].held && median(reports.map(({ held }) => held)),
  }));
  return { timings, notes };
}

function warmCommand({ program, work, file, form = 'string', probes }, { node }) {
  if (program) return [inBuilt(program), file, ...probes];
  return [node, '--expose-gc', inBench('workers/warm.js'), work, file, form, ...probes];
}

/** Did either of the last two turns beat all before them by more than a twentieth? */
const isSpeedingUp = (times) =>
  Math.min(...times.slice(-2)) < 0.95 * Math.min(...times.slice(0, -2));

/** A run that is longer than a turn counts as several, or the slowest peers would take hours. */
async function warmUp(children, { turnMs, warmTurns, extraTurns }) {
  const times = children.map(() => []);
  const turnsOf = (own) => own.reduce((sum, ms) => sum + Math.max(1, ms / turnMs), 0);
  for (let turn = 0; turn < warmTurns + extraTurns; turn++) {
    for (const [at, child] of children.entries()) {
      const own = times[at];
      const wanted = warmTurns + (isSpeedingUp(own) ? extraTurns : 0);
      if (turn < Math.min(warmTurns, 3) || turnsOf(own) < wanted) own.push(await child.ask(turnMs));
    }
  }
}

/** One fresh process for each contender. All are alive together, but only one works at a time. */
async function warmRound(contenders, settings, pace) {
  const children = contenders.map((contender) => new Child(warmCommand(contender, settings)));
  try {
    await Promise.all(children.map((child) => child.answer()));
    await warmUp(children, pace);
    // V8 keeps code that it compiled in the middle of a loop until a full collection, which any
    // real program has now and then, but a contender that allocates nothing would never have.
    for (const child of children) await child.ask(0);
    await warmUp(children, pace);
    for (let turn = 0; turn < pace.timedTurns; turn++) {
      for (const [at, { times }] of contenders.entries())
        times.push(await children[at].ask(pace.turnMs));
    }
    const reports = await Promise.all(children.map((child) => child.finish()));
    reports.forEach((report, at) => contenders[at].reports.push(report));
  } finally {
    for (const child of children) child.process.kill();
  }
}

/** Steady speed. `pace` overrides the length and number of turns, and may multiply the rounds. */
export async function raceWarm(contenders, settings, pace = {}) {
  const { ready, notes } = await prepare(contenders, settings);
  const rounds = settings.rounds * (pace.moreRounds ?? 1);
  for (let round = 0; round < rounds; round++) {
    await warmRound(rotated(ready, round), settings, settings.quick ? QUICK : { ...FULL, ...pace });
  }
  return conclude(ready, notes);
}

/** The import and the first parse, in a fresh process each time. */
export async function raceCold(contenders, settings) {
  const { ready, notes } = await prepare(contenders, settings);
  const rounds = settings.rounds * (settings.quick ? QUICK : FULL).coldRounds;
  for (let round = 0; round < rounds; round++) {
    for (const { work, file, form = 'string', times, reports } of rotated(ready, round)) {
      reports.push(consult('cold.js', [work, file, form], settings));
      times.push(reports.at(-1).ms);
    }
  }
  return conclude(ready, notes);
}

/** Whole commands, given by name, from start to exit. */
export function raceCommands(commands, rounds) {
  const entries = Object.entries(commands).map(([name, command]) => ({ name, command, times: [] }));
  for (let round = 0; round < rounds; round++) {
    for (const { command, times } of rotated(entries, round)) times.push(execute(command).ms);
  }
  return entries.map(({ name, times }) => ({ name, ...describeTimes(times) }));
}
