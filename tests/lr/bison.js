// Runs Bison, and puts its automaton and ours into one form that can be compared.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const hasBison = spawnSync('bison', ['--version']).status === 0;

/** Like `test`. Without Bison it skips, except in CI, where it runs and so fails. */
export function testWithBison(name, body) {
  if (hasBison || process.env.CI === 'true') test(name, body);
  else test.skip(`${name} (skipped: bison is not installed)`, body);
}

export function bisonTable(yacc, type = 'lalr') {
  const folder = mkdtempSync(join(tmpdir(), 'dilgen-bison-'));
  try {
    writeFileSync(join(folder, 'g.y'), yacc);
    const options = [`-Dlr.type=${type}`, '-Dlr.default-reduction=accepting', '--xml=g.xml'];
    // The C parser is not wanted, and m4 takes most of the time in writing it.
    writeFileSync(join(folder, 'empty.m4'), '');
    const run = spawnSync('bison', [...options, '--skeleton=./empty.m4', 'g.y'], {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, LC_ALL: 'C' },
    });
    if (run.status !== 0) throw new Error(`bison failed: ${run.error ?? run.stderr}`);
    const count = (kind) =>
      Number(new RegExp(`(\\d+) ${kind} conflict`).exec(run.stderr)?.[1] ?? 0);
    const states = readFileSync(join(folder, 'g.xml'), 'utf8').split('<state number=').slice(1);
    return {
      shiftReduce: count('shift/reduce'),
      reduceReduce: count('reduce/reduce'),
      states: inWalkOrder(states.map(readState)),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function readState(xml) {
  const elements = (name) =>
    [...xml.matchAll(new RegExp(`<${name} ([^>]*)>`, 'g'))].map(([, attributes]) =>
      Object.fromEntries([...attributes.matchAll(/([\w-]+)="([^"]*)"/g)].map((m) => m.slice(1))),
    );
  const reductions = (enabled) =>
    elements('reduction')
      .filter((reduction) => reduction.rule !== 'accept' && reduction.enabled === enabled)
      .map(({ symbol, rule }) => `${symbol} ${rule}`);
  const errors = elements('error').map(({ symbol }) => symbol);
  // The report lists a reduction as enabled even where `%nonassoc` overrides it in the table.
  const isError = (reduction) => errors.includes(reduction.split(' ')[0]);
  return {
    kernel: elements('item')
      .filter((item) => item.dot !== '0' || item['rule-number'] === '0')
      .map((item) => `${item['rule-number']}.${item.dot}`),
    moves: elements('transition').map(({ symbol, state }) => [symbol, Number(state)]),
    reductions: reductions('true').filter((reduction) => !isError(reduction)),
    losers: reductions('false').filter((reduction) => !isError(reduction)),
    errors,
  };
}

export function ourTable(grammar, { states, conflicts, shiftReduce, reduceReduce }) {
  const tokenName = (token) => (token === 0 ? '$end' : grammar.tokens[token].name);
  const describe = ({ kernel, shifts, gotos, reductions, errors }, id) => ({
    kernel: kernel.map(({ production, dot }) => `${production}.${dot}`),
    moves: [
      ...[...shifts].map(([token, target]) => [tokenName(token), target]),
      ...[...gotos].map(([rule, target]) => [grammar.rules[rule].display, target]),
    ],
    reductions: reductions.flatMap(({ production, lookaheads }) =>
      lookaheads.map((token) => `${tokenName(token)} ${production}`),
    ),
    losers: conflicts
      .filter(({ state, token }) => state === id && !errors.includes(token))
      .flatMap(({ token, shift, productions }) =>
        productions.slice(shift ? 0 : 1).map((production) => `${tokenName(token)} ${production}`),
      ),
    errors: errors.map(tokenName),
  });
  return { shiftReduce, reduceReduce, states: inWalkOrder(states.map(describe)) };
}

/** Renumbers states by a walk in order of symbol names, so that numbering makes no difference. */
function inWalkOrder(states) {
  const numbers = new Map([[0, 0]]);
  const walked = [];
  for (const id of numbers.keys()) {
    const { moves, ...lists } = states[id];
    moves.sort(([a], [b]) => (a < b ? -1 : 1));
    for (const [, target] of moves) if (!numbers.has(target)) numbers.set(target, numbers.size);
    for (const list of Object.values(lists)) list.sort();
    walked.push({ ...lists, moves: moves.map(([symbol, to]) => `${symbol} ${numbers.get(to)}`) });
  }
  return [...walked, ...states.filter((_, id) => !numbers.has(id))];
}
