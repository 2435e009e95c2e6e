import { analysisOf, GRAMMARS, HOSTILE_TEXTS, readCase, report } from './support.js';

test('a small grammar in full', () => {
  const diagnostics = [{ severity: 'warning', message: 'a remark', span: { start: 6, end: 14 } }];
  expect(report(readCase('small.pbnf'), 'text', { diagnostics })).toBe(readCase('small.txt'));
});

test('token sets and shared shifts lose nothing', () => {
  const { grammar, automaton } = analysisOf(GRAMMARS.keywords);
  const text = report(GRAMMARS.keywords, 'text');
  const linesUnder = (heading) => text.split(`\n${heading}\n`)[1].split('\n\n')[0].split('\n');
  const shiftsOf = (state) =>
    linesUnder(`Parser state ${state}`).flatMap((line) => {
      const [, on, shared, target] = /^ +(.*?) +shift( as in)? (\d+)$/.exec(line) ?? [];
      if (!shared) return on ? [[on, Number(target)]] : [];
      const theirs = new Map(shiftsOf(target));
      const tokens = linesUnder(`Parser ${on}`)[0].trim().split(', ');
      return tokens.map((token) => [token, theirs.get(token)]);
    });

  expect(text).toContain('shift as in');
  automaton.states.forEach(({ shifts }, state) => {
    const expected = [...shifts].map(([token, target]) => [grammar.tokens[token].display, target]);
    expect(new Map(shiftsOf(state))).toEqual(new Map(expected));
  });
});

test('the later reduction is shown losing a reduce/reduce conflict', () => {
  const text = report("a : 'x'; b : 'x'; start : a | b;", 'text');
  expect(text.match(/ {2}(conflict: does not )?reduce [ab] .*/g)).toEqual([
    "  reduce a : 'x'",
    "  conflict: does not reduce b : 'x'",
  ]);
});

test('grammar text stays as it is', () => {
  const text = report(GRAMMARS.hostile, 'text');
  for (const part of HOSTILE_TEXTS) expect(text).toContain(part);
});

test.each(['text', 'json', 'dot', 'html'])('%s holds no control characters', (format) => {
  for (const automaton of ['parser', 'scanner']) {
    const output = report(GRAMMARS.hostile, format, { automaton, name: 'a\x07b' });
    expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  }
});

test('look-aheads, word boundaries and remembered text are shown', () => {
  const source = String.raw`Call : /\bf(?= *\()/; Open : /<(?<n>=*)/; Close : /\k<n>>/;
    %mode body Close; %push body Open; %pop Close; start : Call Open Close;`;
  const text = report(source, 'text');
  expect(text).toContain('accept Call (if check 0 passes)');
  expect(text).toContain("Scanner check 0\n  ' '  go to check 0\n  '('  pass");
  expect(text).toMatch(/mode default, after a word +go to \d/);
  expect(text).toMatch(/Open, the remembered text +go to \d/);
  for (const format of ['html', 'dot']) {
    expect(report(source, format, { automaton: 'scanner' })).toContain('go to check 0');
  }
});
