// Builds scanners from a small notation, and runs them.

import { buildScanner } from '../../dist/generator/scanner/index.js';

const LINE =
  /^(?<marks>(?:(?:fragment|contextual|pop|(?:in|push|counted):\S+) )*)(?<name>\w+) (?<body>.*)$/gm;
const MATCH = /\/(?<source>.*)\/(?<flags>[is]*)$|'(?<text>[^']*)'(?<literalFlags>i?)/g;

/**
 * One definition a line: `Name 'literal'i ... /pattern/is`. Before it may stand `fragment`,
 * `contextual`, `in:mode,mode`, `push:mode`, `pop` and `counted:group`. Spans index the text.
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
      const mark = (kind) => new RegExp(`${kind}:(\\S+)`).exec(marks)?.[1];
      const span = { start, end: start + name.length };
      const modes = (mark('in') ?? 'default').split(',').map(modeId);
      const changes = /\bpop /.test(marks) ? [{ kind: 'pop' }] : [];
      if (mark('push')) changes.push({ kind: 'push', mode: modeId(mark('push')) });
      grammar.tokens.push({
        display: name,
        span,
        matches,
        contextual: marks.includes('contextual'),
        modes,
        modeChanges: grammar.modes.map((_, mode) => (modes.includes(mode) ? changes : [])),
        counted: mark('counted') && { group: mark('counted'), span },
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

const isLineEdge = (character) => character === undefined || !/./.test(character);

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
function matchesFrom(dfa, starts, input, start) {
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

const endsFrom = (...where) =>
  matchesFrom(...where)
    .map(({ end }) => end)
    .reverse();

/** The text that a token from `start` to `end` remembers. */
export function capturedText(dfa, { before, group, after }, input, start, end) {
  for (const from of endsFrom(dfa, before, input, start)) {
    for (const to of endsFrom(dfa, group, input, from)) {
      if (endsFrom(dfa, after, input, to).includes(end)) return input.slice(from, to);
    }
  }
  return undefined;
}

/** Every place where a closer from `start` can end, given the remembered text. */
export function closerEnds(dfa, { before, after }, text, input, start) {
  const ends = endsFrom(dfa, before, input, start)
    .filter((from) => input.startsWith(text, from))
    .flatMap((from) => endsFrom(dfa, after, input, from + text.length));
  return [...new Set(ends)].sort((a, b) => a - b);
}
