// Builds scanners from a small notation, and runs them.

import { buildScanner } from '../../dist/generator/scanner/index.js';

const LINE = /^(?<marks>(?:(?:fragment|contextual|in:\S+) )*)(?<name>\w+) (?<body>.*)$/gm;
const MATCH = /\/(?<source>.*)\/(?<flags>[is]*)$|'(?<text>[^']*)'(?<literalFlags>i?)/g;

/**
 * One definition a line: `[fragment] [contextual] [in:mode,mode] Name 'literal'i ... /pattern/is`.
 * Spans index the text.
 */
export function grammarOf(text) {
  const grammar = { tokens: [], modes: ['default'], fragments: new Map() };
  const modeId = (name) => {
    if (!grammar.modes.includes(name)) grammar.modes.push(name);
    return grammar.modes.indexOf(name);
  };
  for (const { groups, index } of text.matchAll(LINE)) {
    const { marks, name, body } = groups;
    const start = index + marks.length;
    const matches = [...body.matchAll(MATCH)].map((found) =>
      matchOf(found.groups, start + name.length + 1 + found.index),
    );
    if (marks.includes('fragment')) {
      grammar.fragments.set(name, matches[0]);
    } else {
      grammar.tokens.push({
        display: name,
        span: { start, end: start + name.length },
        matches,
        contextual: marks.includes('contextual'),
        modes: (/in:(\S+)/.exec(marks)?.[1] ?? 'default').split(',').map(modeId),
      });
    }
  }
  return grammar;
}

function matchOf({ source, flags, text, literalFlags }, start) {
  if (source === undefined) {
    const span = { start, end: start + text.length + 2 };
    return { kind: 'literal', text, ignoreCase: literalFlags === 'i', span };
  }
  const span = { start: start + 1, end: start + 1 + source.length };
  const [ignoreCase, dotAll] = [flags.includes('i'), flags.includes('s')];
  return { kind: 'pattern', source, ignoreCase, dotAll, span };
}

export function build(text) {
  return buildScanner(grammarOf(text));
}

export function dfaOf(text) {
  const { dfa, diagnostics } = build(text);
  if (!dfa) throw new Error(`${text}\n${diagnostics.map(({ message }) => message).join('\n')}`);
  return dfa;
}

const [PASS, FAIL] = [-1, -2];

function classOf({ rangeStarts, rangeClasses }, codePoint) {
  return rangeClasses[rangeStarts.findLastIndex((start) => start <= codePoint)];
}

export function step({ alphabet, states }, state, codePoint) {
  return states[state].next[classOf(alphabet, codePoint)];
}

export const isLineEdge = (character) => character === undefined || !/./.test(character);

export function startAt({ midLine, lineStart, afterWord }, input, at) {
  if (isLineEdge(input[at - 1])) return lineStart;
  return /\w/.test(input[at - 1]) ? afterWord : midLine;
}

function passes({ alphabet, checks }, check, input, at) {
  while (check !== PASS && check !== FAIL) {
    if (at === input.length) return checks[check].atEnd;
    const codePoint = input.codePointAt(at);
    check = checks[check].next[classOf(alphabet, codePoint)];
    at += codePoint > 0xffff ? 2 : 1;
  }
  return check === PASS;
}

/** The tokens of a state whose checks pass at an offset, best first. */
export function tokensAt(dfa, state, input, at) {
  const passing = dfa.states[state].accepts.filter(({ check }) => passes(dfa, check, input, at));
  return passing.map(({ token }) => token);
}

/** Every `{ end, tokens }` that one of the DFA's automata accepts from `start`, shortest first. */
export function matchesFrom(dfa, starts, input, start) {
  const found = [];
  for (let state = startAt(starts, input, start), end = start; state >= 0;) {
    const tokens = tokensAt(dfa, state, input, end);
    if (tokens.length > 0) found.push({ end, tokens });
    if (end === input.length) break;
    const codePoint = input.codePointAt(end);
    state = step(dfa, state, codePoint);
    end += codePoint > 0xffff ? 2 : 1;
  }
  return found;
}

export function matchesAt(dfa, input, start = 0, mode = 0) {
  return matchesFrom(dfa, dfa.starts[mode], input, start);
}
