// Writes the tables that the runtime reads.

import { quote } from '../../runtime/errors/wording.js';
import { FIRST_WIDE_CODE } from '../../runtime/format.js';
import { FAIL, PASS } from '../model/dfa.js';
import type { Grammar, Token } from '../model/grammar.js';
import { planClosings } from '../plan/closings.js';
import type { Plan } from '../plan/index.js';
import type { Moves } from '../plan/moves.js';
import { byNumber, packTable, reduceAction, runsOf, shiftAction, type Table } from './pack.js';
import { comment, stringLiteral } from './text.js';

function actionRow(
  { shifts, reductions, errors, byDefault, forks }: Moves,
  numbers: readonly number[],
): number[] {
  const entries = [
    ...Array.from(shifts, ([token, target]) => [token, shiftAction(numbers[target]!)] as const),
    ...reductions.flatMap(({ production, lookaheads }) =>
      lookaheads.map((token) => [token, reduceAction(production)] as const),
    ),
    ...errors.map((token) => [token, 0] as const),
  ].sort(([a], [b]) => a - b);
  const row = [byDefault === undefined ? 0 : reduceAction(byDefault)];
  // A row with only a default is reduced at once, which would make a fork's choice for it.
  if (entries.length === 0 && forks.length > 0) return [...row, forks[0]!.token, ...row];
  entries.forEach(([token, action], index) =>
    row.push(token - (entries[index - 1]?.[0] ?? 0), action),
  );
  return row;
}

function gotoRows({ grammar, moves, rows: { numbers } }: Plan): Table {
  const columns = grammar.rules.map((): [number, number][] => []);
  moves.forEach(({ gotos }, state) => {
    for (const [rule, target] of gotos) columns[rule]!.push([numbers[state]!, numbers[target]!]);
  });
  return columns.map((column) => {
    const counts = new Map([[0, 0]]);
    for (const [, target] of column) counts.set(target, (counts.get(target) ?? 0) + 1);
    const [commonest] = [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
    return [commonest, ...column.filter(([, target]) => target !== commonest).flat()];
  });
}

/** The one text that a token matches, if there is just one. */
export function literalOf({ matches }: Token): string | undefined {
  const [match] = matches;
  return matches.length === 1 && match?.kind === 'literal' && !match.ignoreCase
    ? match.text
    : undefined;
}

function tokenInfo(token: Token, index: number): string {
  const literal = literalOf(token);
  const { name, matches, label, skip, contextual } = token;
  const [only] = matches.length === 1 ? matches : [];
  const display = label ?? (only?.kind === 'literal' ? quote(only.text) : token.display);
  if (literal === name && display === `'${name}'` && !skip && !contextual)
    return `literalToken(${stringLiteral(name)}), ${comment(String(index))}`;
  const properties = [
    `name: ${stringLiteral(name)}`,
    display !== name && `display: ${stringLiteral(display)}`,
    literal !== undefined && `literal: ${stringLiteral(literal)}`,
    skip && 'skip: true',
    contextual && 'contextual: true',
  ];
  return `{ ${properties.filter(Boolean).join(', ')} }, ${comment(String(index))}`;
}

/** A `Newline` that is skipped has a number of its own, after all the others. */
export function runtimeTokens({ tokens, layout }: Grammar): readonly Token[] {
  return layout ? [...tokens, { ...tokens[layout.newline]!, skip: true }] : tokens;
}

/** The members of `PackedTables`. */
export function emitTables(plan: Plan): string {
  const { grammar, dfa, codes, steps, moves } = plan;
  const { numbers } = plan.rows;
  const shiftSteps = steps.ofShift.map((step, state) =>
    state < grammar.goals.length ? steps.ofProduction[state]! : step,
  );
  const tables = {
    characters: [
      codes.rangeStarts.map((start, index) => (codes.rangeStarts[index + 1] ?? start) - start),
      codes.rangeCodes.map((code) => code - FIRST_WIDE_CODE),
      codes.classes,
    ],
    moves: dfa.states.map(({ next }) => runsOf(next, 1)),
    accepts: dfa.states.map(({ accepts }) => accepts.map(({ token }) => token)),
    actions: byNumber(
      numbers,
      moves.map((state) => actionRow(state, numbers)),
      [0],
    ),
    gotos: gotoRows(plan),
    productions: [
      grammar.productions.map(({ rule }) => rule),
      grammar.productions.map(({ uses }) => uses.length),
      steps.ofProduction,
      byNumber(numbers, shiftSteps, 0),
    ],
  };
  const packed = Object.entries(tables).map(([name, rows]) => `${name}: ${packTable(rows)},\n`);
  return `tokens: [\n${runtimeTokens(grammar).map(tokenInfo).join('')}],\n${packed.join('')}`;
}

export function packChecks({ dfa }: Plan): string {
  return packTable(
    dfa.checks.map(({ next, atEnd }) => runsOf([...Array.from(next), atEnd ? PASS : FAIL], 2)),
  );
}

export function packConditions({ dfa }: Plan): string {
  const rows = dfa.states.map(({ accepts }) => accepts.map(({ check }) => check + 1));
  return packTable(rows.map((row) => (row.some(Boolean) ? row : [])));
}

/** By state: each action that lost a conflict, after its token. */
export function packForks({ moves, rows }: Plan): string {
  const lost = moves.map(({ forks }) =>
    forks.flatMap(({ token, shift, productions }) =>
      productions.slice(shift ? 0 : 1).flatMap((production) => [token, reduceAction(production)]),
    ),
  );
  return packTable(byNumber(rows.numbers, lost, []));
}

export function packClosings({ grammar, automaton, rows }: Plan): string {
  const closings = planClosings(grammar, automaton).map(({ shifts, reductions }) => [
    ...reductions.map(reduceAction),
    ...shifts.map(shiftAction),
  ]);
  return packTable(byNumber(rows.numbers, closings, []));
}
