// The report as JSON, in the form that docs/reports.md describes.
// Rows are written as runs, since a large grammar repeats long lists of keywords in many states.

import { escapeControls } from '../../terminal/index.js';
import type { Analysis } from '../model/analysis.js';
import type { State } from '../model/automaton.js';
import { type Dfa, type DfaState, FAIL, NO_STATE, tokensIf } from '../model/dfa.js';
import type { Grammar } from '../model/grammar.js';
import type { Transitions } from '../model/transitions.js';

export function writeJson({ grammar, dfa, automaton }: Analysis, name: string): string {
  // Reductions share their long lists of look-aheads.
  const known = new Map<readonly number[], number[][]>();
  const runsOf = (tokens: readonly number[]): number[][] => {
    if (!known.has(tokens)) known.set(tokens, tokenRuns(tokens));
    return known.get(tokens)!;
  };
  const members = {
    name,
    lexerStates: dfa.states.length,
    parserStates: automaton.states.length,
    shiftReduce: automaton.shiftReduce,
    reduceReduce: automaton.reduceReduce,
    method: grammar.method,
    glr: grammar.glr,
    goals: grammar.goals.map((goal) => goal.name),
    tokens: grammar.tokens.map((token) => token.name),
    rules: grammar.rules.map((rule) => rule.display),
    productions: grammar.productions.map(({ rule, uses }) => ({
      rule,
      symbols: uses.map((use) =>
        use.kind === 'token' ? { token: use.token } : { rule: use.rule },
      ),
    })),
    conflicts: automaton.conflicts.map(({ state, token, shift, productions }) => ({
      state,
      token,
      shift,
      productions,
    })),
    parser: automaton.states.map((state) => parserState(state, runsOf)),
    modes: dfa.starts.map((starts, mode) => ({ name: grammar.modes[mode], ...starts })),
    classes: dfa.alphabet.rangeStarts.map((start, i) => [start, dfa.alphabet.rangeClasses[i]]),
    lexer: dfa.states.map((state) => lexerState(state, dfa, grammar)),
    checks: dfa.checks.map(({ next, atEnd }) => ({ atEnd, next: classRuns(next, FAIL) })),
    captures: dfa.captures,
    closers: dfa.closers,
  };
  const lines = Object.entries(members).map(([key, value]) => `  "${key}": ${layOut(value)}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}

/** An array has one element a line, which suits `grep` and `diff`. */
function layOut(value: unknown): string {
  // The escapes for control characters are valid JSON too.
  const oneLine = (part: unknown): string => escapeControls(JSON.stringify(part));
  if (!Array.isArray(value) || value.length === 0) return oneLine(value);
  return `[\n    ${value.map(oneLine).join(',\n    ')}\n  ]`;
}

function parserState(
  { kernel, shifts, gotos, reductions, errors }: State,
  runsOf: typeof tokenRuns,
): object {
  return {
    kernel: kernel.map(({ production, dot }) => [production, dot]),
    shifts: transitionRuns(shifts),
    gotos: transitionRuns(gotos),
    reductions: reductions.map(({ production, lookaheads }) => ({
      production,
      lookaheads: runsOf(lookaheads),
    })),
    errors: tokenRuns(errors),
  };
}

/** `[symbol, count, state]`: symbol and state both go up by one. */
function transitionRuns(transitions: Transitions): number[][] {
  const runs: [number, number, number][] = [];
  let run: [number, number, number] | undefined;
  transitions.forEach((target, symbol) => {
    if (run && symbol === run[0] + run[1] && target === run[2] + run[1]) run[1]++;
    else runs.push((run = [symbol, 1, target]));
  });
  return runs;
}

/** `[token, count]`. */
function tokenRuns(tokens: readonly number[]): number[][] {
  const runs: [number, number][] = [];
  let run: [number, number] | undefined;
  for (const token of tokens) {
    if (run && token === run[0] + run[1]) run[1]++;
    else runs.push((run = [token, 1]));
  }
  return runs;
}

function lexerState(state: DfaState, { checks }: Dfa, { tokens }: Grammar): object {
  const isContextual = (token: number): boolean => tokens[token]!.contextual;
  return {
    accepts: tokensIf(state, () => false, isContextual),
    acceptsAtLineEnd: tokensIf(state, (check) => checks[check]!.atEnd, isContextual),
    candidates: state.accepts,
    next: classRuns(state.next, NO_STATE),
  };
}

/** `[class, count, target]`: the target stays the same. */
function classRuns(next: ArrayLike<number>, leftOut: number): number[][] {
  const runs: [number, number, number][] = [];
  for (let id = 0; id < next.length; id++) {
    if (next[id] === leftOut) continue;
    if (id > 0 && next[id] === next[id - 1]) runs.at(-1)![1]++;
    else runs.push([id, 1, next[id]!]);
  }
  return runs;
}
