// Writes a DFA as a pattern, by taking its states out one at a time (Brzozowski and McCluskey).

import type { Alphabet } from '../../model/dfa.js';
import { type CharSet, CODE_POINT_END, union } from '../char-set.js';
import { groupAlike } from '../minimize.js';
import { spellSet } from './spell-set.js';

/** Nobody would copy more. */
const MAX_LENGTH = 400;
const MAX_STATES = 60;
const [SOURCE, SINK] = [-1, -2];

/** One term of a pattern. A path is a sequence of them. */
interface Term {
  readonly text: string;
  readonly set?: CharSet;
  /** The alternatives, if it is a choice. */
  readonly paths?: readonly Path[];
  /** What it repeats, if it is a `*`. */
  readonly body?: Path;
}
type Path = readonly Term[];

interface Edge {
  readonly from: number;
  readonly to: number;
  path: Path;
}

/** State 0 is the start. Gives `undefined` if the pattern would be too long. */
export function spellAutomaton(
  rows: readonly (readonly number[])[],
  accepting: readonly boolean[],
  { rangeStarts, rangeClasses }: Alphabet,
): string | undefined {
  const partition = groupAlike(
    rows,
    accepting.map((accepts) => (accepts ? 'accept' : '')),
  );
  const left = new Set(rows.flatMap((_, state) => partition.blockOf(state) ?? []));
  if (left.size > MAX_STATES) return undefined;

  let edges: Edge[] = [];
  const connect = (from: number, to: number, path: Path): void => {
    const known = edges.find((edge) => edge.from === from && edge.to === to);
    if (known) known.path = either(known.path, path);
    else edges.push({ from, to, path });
  };
  connect(SOURCE, partition.blockOf(0)!, []);
  for (const block of left) {
    const state = partition.membersOf(block)[0]!;
    if (accepting[state]) connect(block, SINK, []);
    const targets = rangeClasses.map((id) => partition.blockOf(rows[state]![id]!));
    for (const target of new Set(targets)) {
      const ranges = rangeStarts.flatMap((start, i) =>
        targets[i] === target ? [[start, rangeStarts[i + 1] ?? CODE_POINT_END]] : [],
      );
      if (target !== undefined) connect(block, target, [setTerm(union(ranges))]);
    }
  }

  const around = (state: number): { into: Edge[]; loop: Path; out: Edge[] } => ({
    into: edges.filter(({ from, to }) => to === state && from !== state),
    loop: edges.find(({ from, to }) => to === state && from === state)?.path ?? [],
    out: edges.filter(({ from, to }) => from === state && to !== state),
  });
  /** How much longer the edges get in all, if a state goes. */
  const growth = (state: number): number => {
    const { into, loop, out } = around(state);
    const length = (some: Edge[]): number => textOf(some.flatMap(({ path }) => path)).length;
    return (
      length(into) * (out.length - 1) +
      length(out) * (into.length - 1) +
      textOf(loop).length * (into.length * out.length - 1)
    );
  };
  while (left.size > 0) {
    const [state] = Array.from(left, (each) => [each, growth(each)] as const).reduce((a, b) =>
      b[1] < a[1] ? b : a,
    );
    const { into, loop, out } = around(state);
    left.delete(state);
    edges = edges.filter(({ from, to }) => from !== state && to !== state);
    const middle = loop.length > 0 ? [{ text: `${atomOf(loop)}*`, body: loop }] : [];
    for (const a of into)
      for (const b of out) connect(a.from, b.to, [...a.path, ...middle, ...b.path]);
    if (edges.some(({ path }) => textOf(path).length > MAX_LENGTH)) return undefined;
  }
  return textOf(edges[0]!.path);
}

function setTerm(set: CharSet): Term {
  return { text: spellSet(set), set };
}

/** Writes `xx*` as `x+`. */
function textOf(path: Path): string {
  let text = '';
  for (let end = path.length; end > 0;) {
    const { text: own, body } = path[--end]!;
    const isPlus = body && body.every((term, i) => term.text === path[end - body.length + i]?.text);
    text = (isPlus ? `${own.slice(0, -1)}+` : own) + text;
    if (isPlus) end -= body.length;
  }
  return text;
}

/** The text of a path, in a form that can be repeated. */
function atomOf(path: Path): string {
  const [{ set, paths }] = path as [Term];
  const isAtom =
    path.length === 1 && (set !== undefined || paths?.every(({ length }) => length > 0));
  return isAtom ? textOf(path) : `(${textOf(path)})`;
}

/** A choice, with what both sides start and end with taken out of it. */
function either(a: Path, b: Path): Path {
  const shared = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shared && a[head]!.text === b[head]!.text) head++;
  while (head + tail < shared && a.at(-1 - tail)!.text === b.at(-1 - tail)!.text) tail++;

  const paths = [a, b]
    .map((path) => path.slice(head, path.length - tail))
    .flatMap((path) => (path.length === 1 && path[0]!.paths) || [path]);
  const filled = paths.filter(({ length }) => length > 0);
  const group = filled.length === 1 ? atomOf(filled[0]!) : `(${filled.map(textOf).join('|')})`;
  const text = filled.length < paths.length ? `${group}?` : group;
  return [...a.slice(0, head), { text, paths }, ...a.slice(a.length - tail)];
}
