// Decodes the JSON as docs/reports.md says, and expects the automata back.

import { analysisOf, GRAMMARS, report } from './support.js';

const expand = (runs, make) =>
  runs.flatMap(([first, count, state]) =>
    Array.from({ length: count }, (_, i) => make(first + i, state, i)),
  );
const tokens = (runs) => expand(runs, (token) => token);
const transitions = (runs) => new Map(expand(runs, (symbol, state, i) => [symbol, state + i]));

test.each(Object.keys(GRAMMARS))('%s', (name) => {
  const { grammar, dfa, automaton } = analysisOf(GRAMMARS[name]);
  const json = JSON.parse(report(GRAMMARS[name], 'json'));

  expect(json).toMatchObject({
    lexerStates: dfa.states.length,
    parserStates: automaton.states.length,
    shiftReduce: automaton.shiftReduce,
    reduceReduce: automaton.reduceReduce,
    conflicts: automaton.conflicts,
    tokens: grammar.tokens.map((token) => token.name),
    modes: dfa.starts,
  });
  const states = json.parser.map(({ kernel, shifts, gotos, reductions, errors }) => ({
    kernel: kernel.map(([production, dot]) => ({ production, dot })),
    shifts: transitions(shifts),
    gotos: transitions(gotos),
    reductions: reductions.map((each) => ({ ...each, lookaheads: tokens(each.lookaheads) })),
    errors: tokens(errors),
  }));
  expect(states).toEqual(
    automaton.states.map((state) => ({
      ...state,
      shifts: new Map(state.shifts),
      gotos: new Map(state.gotos),
    })),
  );

  expect(json.classes.map(([start]) => start)).toEqual(dfa.alphabet.rangeStarts);
  expect(json.classes.map(([, id]) => id)).toEqual(dfa.alphabet.rangeClasses);
  const lexer = json.lexer.map((state) => {
    const next = new Int32Array(dfa.alphabet.classCount).fill(-1);
    expand(state.next, (id, target) => (next[id] = target));
    return { accepts: state.candidates, next };
  });
  expect(lexer).toEqual(dfa.states);
});

test('a row of keywords is a few runs', () => {
  const { parser } = JSON.parse(report(GRAMMARS.keywords, 'json'));
  expect(Math.max(...parser.map(({ shifts }) => shifts.length))).toBeLessThan(4);
});
