// The pipeline as a whole: what it reports together, and what it withholds.

import { analyse } from '../../dist/generator/analyse.js';

function faultsIn(source) {
  const { analysis, diagnostics } = analyse(source);
  const spans = diagnostics.map(({ span }) => source.slice(span.start, span.end));
  return { hasAnalysis: analysis !== undefined, spans };
}

test('faults in names and in patterns come in one run, in order of position', () => {
  expect(faultsIn('s$ : first A last; A : /(a/; idle : A;')).toEqual({
    hasAnalysis: false,
    spans: ['first', 'last', '(', 'idle'],
  });
});

test('conflicts are reported along with faults in patterns', () => {
  const { diagnostics } = analyse("A : /(a/; e : e '+' e | A;");
  expect(diagnostics.map(({ message }) => /conflict/.test(message))).toEqual([false, true]);
});

test('allowConflicts keeps the analysis despite conflicts, and despite nothing else', () => {
  const options = { allowConflicts: true };
  expect(analyse("e : e '+' e | 'n';").analysis).toBeUndefined();
  const { analysis, diagnostics } = analyse("e : e '+' e | 'n';", options);
  expect(analysis.automaton.shiftReduce).toBe(1);
  expect(diagnostics[0].severity).toBe('error');
  expect(analyse("e : e '+' e | /(/;", options).analysis).toBeUndefined();
});

test('a byte-order mark and any kind of line end change nothing', () => {
  const lines = ['// a comment', 'A := /a/;', 's := A+;'];
  const types = (source) => analyse(source).analysis.grammar.nodeTypes;
  for (const source of [`\uFEFF${lines.join('\r\n')}`, lines.join('\r')]) {
    expect(types(source)).toEqual(types(lines.join('\n')));
  }
});

test('%lr and %expect reach the grammar', () => {
  const { grammar } = analyse("%lr ielr; %expect 1; e : e '+' e | 'n';").analysis;
  expect(grammar.method).toBe('ielr');
  expect(grammar.expect).toEqual({ shiftReduce: 1, reduceReduce: 0, span: { start: 10, end: 20 } });
});

test.each([
  ['Open', []],
  [
    'Close',
    ["token 'Close' repeats text from an earlier token, so it can't be looked for by itself"],
  ],
  ['Leave', ["token 'Leave' matches the empty string, so it can't be looked for by itself"]],
])('%s as the only goal', (goal, messages) => {
  const text = String.raw`%fragment Blank : / */;
    Open : /<(?<tag>\w+){Blank}/; Close : /\k<tag>>/; Leave : /{Blank}/;
    %mode inside Close Leave; %push inside Open; %pop Close Leave;
    element := Open (Close | Leave);`;
  const errors = analyse(text, { goal }).diagnostics.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ message }) => message)).toEqual(messages);
});
