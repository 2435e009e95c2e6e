import { rmSync, statSync } from 'node:fs';
import { compileBuilt } from '../contenders/builds.js';
import { DILGEN, inBuilt, inRoot, readText, writeBuilt } from '../harness/files.js';
import { figure } from '../harness/present.js';
import { attempt, execute, missingTools } from '../harness/processes.js';
import { raceCommands } from '../harness/race.js';
import { describeTimes } from '../harness/statistics.js';
import { atMost, holds, timingOf } from '../harness/targets.js';
import { isKeyword, sqlRules } from '../inputs/sql/rules.js';
import { symbolsIn, toBison, toPbnf, toSentences } from '../inputs/sql/write.js';

const BISON = ['bison', '-o', 'sql.tab.c', 'sql.y'];
const NO_BISON = 'Skipped Bison: not found.';
const SENTENCES = 5000;

const hasBison = () => missingTools(['bison']).length === 0;

function writeGrammars({ quick }) {
  const rules = sqlRules(quick ? 0.1 : 1);
  writeBuilt('sql.pbnf', toPbnf(rules));
  writeBuilt('sql.y', toBison(rules));
  return rules;
}

function overBison(timings, name, bound) {
  const bison = timingOf(timings, 'Bison');
  if (bison === undefined) return [];
  return [atMost("time over Bison's", timingOf(timings, name).ms / bison.ms, bound)];
}

function measureTables(settings) {
  const rules = writeGrammars(settings);
  const report = [settings.node, DILGEN, 'report', 'sql.pbnf', '--format', 'json'];
  const { parserStates, shiftReduce, reduceReduce } = JSON.parse(execute(report).stdout);
  if (shiftReduce + reduceReduce > 0) throw new Error('the grammar has conflicts');
  const commands = { 'dilgen report': report, ...(hasBison() && { Bison: BISON }) };
  const timings = raceCommands(commands, 5 * settings.rounds);
  if (hasBison()) {
    const states = /^#define YYNSTATES\s+(\d+)/m.exec(readText(inBuilt('sql.tab.c')))[1];
    if (Number(states) !== parserStates)
      throw new Error(`Bison has ${states} states, not ${parserStates}`);
  }
  const alternatives = [...rules.values()].flat().length;
  const keywords = symbolsIn(rules).filter(isKeyword).length;
  const size = `${alternatives} alternatives, ${keywords} keywords and ${parserStates} states.`;
  const notes = hasBison() ? [size] : [size, NO_BISON];
  return { timings, notes, targets: overBison(timings, 'dilgen report', 2) };
}

/** Under the project's own settings, which are the strictest. */
function typeCheck() {
  const compilerOptions = { noEmit: true, incremental: false, tsBuildInfoFile: null };
  const config = { extends: '../../tsconfig.json', compilerOptions, include: ['sql.ts'] };
  const tsc = inRoot('node_modules/typescript/bin/tsc');
  return attempt([process.execPath, tsc, '-p', writeBuilt('sql.json', JSON.stringify(config))]);
}

async function parsesSentences(rules) {
  await compileBuilt('sql.ts', 'sql.js');
  const { parse, recognize } = await import('../dist/sql.js');
  const text = toSentences(rules, SENTENCES);
  return recognize(text) && !recognize(`${text})`) && parse(text).statements.length === SENTENCES;
}

async function measureModule(settings) {
  const rules = writeGrammars(settings);
  rmSync(inBuilt('sql.ts'), { force: true });
  // The module is written once, between Bison's runs.
  const timeBison = () => (hasBison() ? [execute(BISON).ms, execute(BISON).ms] : []);
  const before = timeBison();
  const { ms } = execute([settings.node, DILGEN, 'sql.pbnf', '--no-runtime', '-o', '.']);
  const bisonTimes = [...before, ...timeBison()];
  const timings = [{ name: 'dilgen', ...describeTimes([ms]) }];
  if (hasBison()) timings.push({ name: 'Bison', ...describeTimes(bisonTimes) });

  const tsc = typeCheck();
  const complaints = tsc.stdout.split('\n').filter(Boolean).slice(0, 5);
  return {
    timings,
    notes: [
      `tsc takes ${figure(tsc.ms / 1000)} s.`,
      ...complaints,
      ...(hasBison() ? [] : [NO_BISON]),
    ],
    targets: [
      ...overBison(timings, 'dilgen', 30),
      atMost('size', statSync(inBuilt('sql.ts')).size / 1e6, 4, 'MB'),
      holds('passes tsc', tsc.succeeded),
      holds(`parses ${figure(SENTENCES)} derived statements`, await parsesSentences(rules)),
    ],
  };
}

function measureStart({ node, quick, rounds }) {
  const input = writeBuilt('small.json', '{"primes": [2, 3, 5], "done": true}\n');
  const commands = {
    'dilgen parse': [node, DILGEN, 'parse', inRoot('grammars/json.pbnf'), input],
    'bare node': [node, writeBuilt('empty.cjs', '')],
  };
  const timings = raceCommands(commands, rounds * (quick ? 1 : 7));
  return { timings, targets: [atMost("time over bare node's", timings[0].ms / timings[1].ms, 5)] };
}

function measureJavaScript({ node, rounds }) {
  const grammar = inRoot('grammars/javascript.pbnf');
  const write = [node, DILGEN, grammar, '--no-runtime', '-o', 'timed'];
  const times = Array.from({ length: rounds }, () => {
    rmSync(inBuilt('timed'), { recursive: true, force: true });
    return execute(write).ms;
  });
  const parse = [node, DILGEN, 'parse', grammar, writeBuilt('small.js', 'let answer = 6 * 7;\n')];
  const timings = [
    { name: 'writing the module', ...describeTimes(times) },
    ...raceCommands({ 'dilgen parse': parse }, 3 * rounds),
  ];
  const targets = [10, 1.5].map((bound, at) =>
    atMost(timings[at].name, timings[at].ms / 1000, bound, 'seconds'),
  );
  return { timings, targets };
}

export const GENERATOR_ROWS = [
  { name: 'large-tables', title: 'The tables of a grammar as large as SQL', run: measureTables },
  { name: 'large-module', title: 'The module of a grammar as large as SQL', run: measureModule },
  { name: 'javascript-module', title: "JavaScript's grammar", run: measureJavaScript },
  { name: 'start-up', title: 'dilgen parse on a small grammar', run: measureStart },
];
