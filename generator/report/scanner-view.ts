// The DFA as people read it: transitions grouped by target, and everything spelt out.

import {
  type Accept,
  type Alphabet,
  type Capture,
  type Check,
  type Closer,
  type DfaStateId,
  FAIL,
  NO_STATE,
  PASS,
  type Start,
} from '../model/dfa.js';
import type { Analysis } from '../model/analysis.js';
import { type CharSet, CODE_POINT_END, LINE_TERMINATORS } from '../scanner/char-set.js';
import { spellCharacters, type Spelling } from './spell.js';

export interface Edge {
  readonly label: string;
  readonly target: DfaStateId;
}

export interface ScannerView {
  readonly starts: readonly Edge[];
  readonly states: readonly {
    /** What is accepted here, if anything. */
    readonly accepts: readonly string[];
    readonly edges: readonly Edge[];
  }[];
  /** The states that read on from a token's end. The one for `$` is left out unless others need it. */
  readonly checks: readonly {
    readonly id: number;
    readonly rows: readonly (readonly [string, string])[];
  }[];
}

export function viewScanner({ dfa, grammar }: Analysis, spelling: Spelling): ScannerView {
  const { alphabet } = dfa;
  const starts = [
    ...dfa.starts.flatMap((start, mode) =>
      startEdges(grammar.modes.length > 1 ? `mode ${grammar.modes[mode]!}` : 'start', start),
    ),
    ...[...dfa.captures, ...dfa.closers].flatMap((split: Closer & Partial<Capture>) => {
      const name = spelling.token(split.token);
      return [
        ...startEdges(`${name}, before the remembered text`, split.before),
        ...(split.group ? startEdges(`${name}, the remembered text`, split.group) : []),
        ...startEdges(`${name}, after the remembered text`, split.after),
      ];
    }),
  ];

  const lineEnd = dfa.checks.findIndex((check) => isLineEnd(check, alphabet));
  const spellAccept = ({ token, check }: Accept): string => {
    const name = spelling.token(token) + (grammar.tokens[token]!.contextual ? ' if expected' : '');
    if (check === PASS) return name;
    return `${name} (${check === lineEnd ? 'at a line end' : `if check ${check} passes`})`;
  };
  const states = dfa.states.map(({ accepts, next }) => ({
    accepts: accepts.length > 0 ? [accepts.map(spellAccept).join(', else ')] : [],
    edges: Array.from(setsOf(next, NO_STATE, alphabet), ([target, set]) => ({
      label: spellCharacters(set),
      target,
    })),
  }));

  const checks = dfa.checks.map(({ next, atEnd }, id) => {
    const rows = Array.from(setsOf(next, FAIL, alphabet), ([target, set]): [string, string] => [
      spellCharacters(set),
      target === PASS ? 'pass' : `go to check ${target}`,
    ]);
    if (atEnd) rows.push(['end of input', 'pass']);
    return { id, rows };
  });
  const isNeeded = dfa.checks.some(({ next }) => Array.from(next).includes(lineEnd));
  return { starts, states, checks: checks.filter(({ id }) => id !== lineEnd || isNeeded) };
}

function startEdges(label: string, { midLine, lineStart, afterWord }: Start): Edge[] {
  const isOwn = (state: DfaStateId): boolean => state !== midLine && state !== NO_STATE;
  const usual = afterWord === NO_STATE ? `${label}, not after a word` : label;
  return [
    ...(midLine === NO_STATE ? [] : [{ label: usual, target: midLine }]),
    ...(isOwn(lineStart) ? [{ label: `${label}, on a new line`, target: lineStart }] : []),
    ...(isOwn(afterWord) ? [{ label: `${label}, after a word`, target: afterWord }] : []),
  ];
}

function isLineEnd({ next, atEnd }: Check, alphabet: Alphabet): boolean {
  const sets = setsOf(next, FAIL, alphabet);
  return atEnd && sets.size === 1 && sets.get(PASS)?.join() === LINE_TERMINATORS.join();
}

/** The characters that lead to each target. */
function setsOf(
  next: ArrayLike<number>,
  leftOut: number,
  { rangeStarts, rangeClasses }: Alphabet,
): Map<number, CharSet> {
  const setsByTarget = new Map<number, number[]>();
  rangeStarts.forEach((start, range) => {
    const target = next[rangeClasses[range]!]!;
    if (target === leftOut) return;
    if (!setsByTarget.has(target)) setsByTarget.set(target, []);
    const set = setsByTarget.get(target)!;
    if (set.at(-1) === start) set.pop();
    else set.push(start);
    set.push(rangeStarts[range + 1] ?? CODE_POINT_END);
  });
  return setsByTarget;
}
