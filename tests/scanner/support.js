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

export function step({ alphabet, states }, state, codePoint) {
  const range = alphabet.rangeStarts.findLastIndex((start) => start <= codePoint);
  return states[state].next[alphabet.rangeClasses[range]];
}

export const isLineEdge = (character) => character === undefined || !/./.test(character);

/** Every `{ end, tokens }` that the DFA accepts from `start`, shortest first. */
export function matchesAt(dfa, input, start = 0, mode = 0) {
  const found = [];
  let state = dfa.starts[mode][isLineEdge(input[start - 1]) ? 'lineStart' : 'midLine'];
  let end = start;
  for (const character of input.slice(start)) {
    if (state >= 0) state = step(dfa, state, character.codePointAt(0));
    if (state < 0) break;
    end += character.length;
    const tokens = dfa.states[state][isLineEdge(input[end]) ? 'acceptsAtLineEnd' : 'accepts'];
    if (tokens.length > 0) found.push({ end, tokens });
  }
  return found;
}
