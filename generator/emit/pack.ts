// Writes the tables that the runtime reads, in the layout that runtime/format.ts gives.

import { quote } from '../../runtime/errors.js';
import { FORMAT, type PackedTables, POP_MODE } from '../../runtime/format.js';
import type { DfaState } from '../model/dfa.js';
import { tokensOf } from '../plan/codes.js';
import type { Token } from '../model/grammar.js';
import { planExits } from '../plan/exits.js';
import type { Plan } from '../plan/index.js';
import type { Moves } from '../plan/moves.js';
import { findContents, findTextOpeners } from '../plan/retention.js';
import { comment, stringLiteral } from './text.js';

type Table = readonly (readonly number[])[];
type TableName = Exclude<keyof PackedTables, 'format' | 'tokens' | 'nodeTypes' | 'hooks'>;

const LINE_LENGTH = 100;

const shiftAction = (operand: number): number => 2 * operand + 1;
const reduceAction = (production: number): number => 2 * production + 2;

function packNumber(value: number): string {
  let text = String.fromCharCode(97 + (value % 26));
  for (let rest = Math.floor(value / 26); rest > 0; rest = Math.floor(rest / 26)) {
    text = String.fromCharCode(65 + (rest % 26)) + text;
  }
  return text;
}

function packTable(rows: Table): string {
  const firstUses = new Map<string, number>();
  const texts = rows.map((row, index) => {
    const text = row.map(packNumber).join('');
    if (!firstUses.has(text)) firstUses.set(text, index);
    const repeat = `=${packNumber(firstUses.get(text)!)}`;
    return `${firstUses.get(text) !== index && repeat.length < text.length ? repeat : text},`;
  });
  const lines = texts.join('').match(new RegExp(`.{1,${LINE_LENGTH}}`, 'g')) ?? [];
  return lines.length > 1 ? `\`\n${lines.join('\n')}\`` : `"${lines.join('')}"`;
}

function runsOf({ next }: DfaState): number[] {
  const runs: number[] = [];
  for (let i = 0; i < next.length; i++) {
    if (i > 0 && next[i] === next[i - 1]) runs[runs.length - 2]!++;
    else runs.push(1, next[i]! + 1);
  }
  return runs;
}

function actionRow(
  { shifts, reductions, errors, byDefault }: Moves,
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

function tablesOf(plan: Plan): Record<TableName, Table> {
  const { grammar, dfa, automaton, codes, steps, moves } = plan;
  const { numbers } = plan.rows;
  const renumbered = <Entry>(byState: readonly Entry[]): Entry[] => {
    const entries = [...byState];
    byState.forEach((entry, state) => (entries[numbers[state]!] = entry));
    return entries;
  };
  return {
    characters: [codes.rangeStarts, codes.rangeCodes, codes.classes, codes.lineEnds],
    scannerStarts: dfa.starts.map(({ midLine, lineStart }) => [midLine + 1, lineStart + 1]),
    scannerMoves: dfa.states.map(runsOf),
    scannerAccepts: dfa.states.flatMap((state) => [
      tokensOf(grammar, state),
      tokensOf(grammar, state, true),
    ]),
    actions: renumbered(moves).map((state) => actionRow(state, numbers)),
    gotos: gotoRows(plan),
    productions: [
      grammar.productions.map(({ rule }) => rule),
      grammar.productions.map(({ uses }) => uses.length),
      steps.ofProduction,
    ],
    states: [
      renumbered(steps.ofShift),
      findTextOpeners(grammar, automaton).map((state) => numbers[state]!),
    ],
    exits: renumbered(planExits(grammar, automaton)).map(({ shifts, reductions }) => [
      ...reductions.map(reduceAction),
      ...shifts.map(shiftAction),
    ]),
    contents: findContents(grammar),
  };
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
  const { name, matches, skip, contextual, modeChanges } = token;
  const [change] = modeChanges.flat();
  const [first] = matches;
  const isFixed = first?.kind === 'literal' && matches.every(({ kind }) => kind === 'literal');
  const display = isFixed ? quote(first.text) : token.display;
  const properties = [
    `name: ${stringLiteral(name)}`,
    display !== name && `display: ${stringLiteral(display)}`,
    literal !== undefined && `literal: ${stringLiteral(literal)}`,
    skip && 'skip: true',
    contextual && 'contextual: true',
    change && `mode: ${change.kind === 'pop' ? POP_MODE : change.mode}`,
  ];
  return `{ ${properties.filter(Boolean).join(', ')} }, ${comment(String(index))}`;
}

export function emitTables(plan: Plan): string {
  const { tokens, nodeTypes, productions, rules } = plan.grammar;
  const hooks = productions.flatMap(({ rule }, index) => {
    const { hook } = rules[rule]!;
    return hook === undefined ? [] : [`[${index}, ${stringLiteral(hook)}]`];
  });
  const packed = Object.entries(tablesOf(plan)).map(
    ([name, rows]) => `${name}: ${packTable(rows)},\n`,
  );
  return `// The automata once more, packed, for what is rare: the ends of chunks, errors and recovery.
    const tables = new Tables({
      format: ${FORMAT},
      tokens: [\n${tokens.map(tokenInfo).join('')}],
      nodeTypes: [${nodeTypes.map(({ name }) => stringLiteral(name)).join(', ')}],
      hooks: [${hooks.join(', ')}],
      ${packed.join('')}});\n`;
}
