// Imports real grammars with `dilgen import`, and holds each against the parser of its own tool.

import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { GRAMMARS } from './grammars.js';
import { mutationsOf } from './inputs.js';
import { install } from './install.js';
import { peerOf } from './peers.js';

const MAIN = fileURLToPath(new URL('../../dist/generator/cli/main.js', import.meta.url));
const TURN_MS = 100;
const [WARM_TURNS, TIMED_TURNS] = [5, 7];
const EXAMPLES_SHOWN = 3;

const { values: options, positionals: names } = parseArgs({
  allowPositionals: true,
  options: {
    folder: { type: 'string', default: join(tmpdir(), 'dilgen-import') },
    mutations: { type: 'string', default: '1000' },
    'no-speed': { type: 'boolean', default: false },
  },
});

function dilgen(folder, ...words) {
  const { status, stderr } = spawnSync(process.execPath, [MAIN, ...words], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`dilgen ${words[0]} failed:\n${stderr}`);
  return stderr;
}

/** The median ratio of the peer's time to ours, taking turns on the same texts. */
function speedUp(ours, theirs, texts) {
  const time = (takes) => {
    const start = performance.now();
    let rounds = 0;
    for (; performance.now() - start < TURN_MS; rounds++) for (const text of texts) takes(text);
    return (performance.now() - start) / rounds;
  };
  const ratios = Array.from({ length: WARM_TURNS + TIMED_TURNS }, () => time(theirs) / time(ours));
  return ratios.slice(WARM_TURNS).sort((a, b) => a - b)[TIMED_TURNS >> 1];
}

async function check(grammar) {
  const { name, source, files, seeds = [] } = grammar;
  const root = install(source, options.folder);
  const paths = files.map((file) => join(root, file));
  const folder = join(options.folder, 'imported', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });

  const warnings =
    dilgen(folder, 'import', ...paths, '-o', 'parser.pbnf').match(/: warning: /g) ?? [];
  dilgen(folder, 'parser.pbnf', '--target', 'cjs', '-o', '.');
  const { recognize } = (await import(pathToFileURL(join(folder, 'parser.cjs')))).default;
  const peer = peerOf(grammar, paths, join(folder, 'peer'));

  const own = [...new Set(grammar.inputs?.(root) ?? [])];
  if (grammar.inputs && own.length === 0) throw new Error('its inputs were not found');
  const inputs = [...own, ...seeds];
  const verdicts = [...new Set([...inputs, ...mutationsOf(inputs, Number(options.mutations))])]
    .map((text) => ({ text, theirs: peer(text), ours: recognize(text) }))
    .filter(({ theirs }) => theirs !== undefined);
  const differences = verdicts.filter(({ ours, theirs }) => ours !== theirs);
  const valid = inputs.filter((text) => peer(text) && recognize(text));
  const isTimed = !grammar.build && !options['no-speed'] && valid.length > 0;

  const row = [
    name,
    paths.reduce((sum, path) => sum + readFileSync(path, 'utf8').trimEnd().split('\n').length, 0),
    new Set([
      'default',
      ...(readFileSync(join(folder, 'parser.pbnf'), 'utf8').match(/(?<=^%mode )\w+/gm) ?? []),
    ]).size,
    warnings.length,
    own.length,
    verdicts.length,
    verdicts.filter(({ theirs }) => theirs).length,
    differences.length,
    isTimed ? `${speedUp(recognize, peer.parse, valid).toFixed(1)}×` : '',
  ];
  console.log(`| ${row.join(' | ')} |`);
  return differences.sort((a, b) => a.text.length - b.text.length).slice(0, EXAMPLES_SHOWN);
}

const chosen = GRAMMARS.filter(({ name }) => names.length === 0 || names.includes(name));
if (chosen.length < names.length)
  throw new Error(`the grammars are ${GRAMMARS.map(({ name }) => name).join(', ')}`);

console.log(
  '| Grammar | Lines | Modes | Warnings | Own inputs | Texts | Valid | Differ | Faster than Jison |',
);
console.log(`|---${'|--:'.repeat(8)}|`);
const results = new Map();
for (const grammar of chosen) {
  try {
    results.set(grammar.name, await check(grammar));
  } catch (error) {
    console.error(`${grammar.name}: ${error.message}`);
    process.exitCode = 1;
  }
}
for (const [name, differences] of results) {
  if (differences.length > 0) console.log(`\n${name} differs on:`);
  for (const { text, ours } of differences)
    console.log(`  ${ours ? 'takes  ' : 'refuses'} ${JSON.stringify(text)}`);
}
const agreeing = [...results.values()].filter(({ length }) => length === 0).length;
console.log(
  `\n${results.size} of ${chosen.length} import, and ${agreeing} agree on every text with no edit.`,
);
