// Graphviz itself reads what we write.

import { spawnSync } from 'node:child_process';
import { analysisOf, GRAMMARS, HOSTILE_TEXTS, report, svgTexts } from './support.js';

const hasGraphviz = spawnSync('dot', ['-V']).status === 0;
if (!hasGraphviz) console.warn('Graphviz is not installed, so the tests that run dot are skipped');

function render(source, options) {
  const input = report(source, 'dot', options);
  const settings = { input, encoding: 'utf8', timeout: 60_000, maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync('dot', ['-Tsvg'], settings);
  expect([status, stderr]).toEqual([0, '']);
  return stdout;
}

(hasGraphviz ? describe : describe.skip)('with Graphviz', () => {
  test.each(Object.keys(GRAMMARS))('%s has a node for each state', (name) => {
    const { dfa, automaton } = analysisOf(GRAMMARS[name]);
    const count = (automaton) =>
      render(GRAMMARS[name], { automaton }).match(/<title>\d+<\/title>/g)?.length ?? 0;
    expect([count('parser'), count('scanner')]).toEqual([
      automaton.states.length,
      dfa.states.length,
    ]);
  });

  test.each(['parser', 'scanner'])('grammar text stays text in the %s', (automaton) => {
    const texts = svgTexts(render(GRAMMARS.hostile, { automaton, name: '"{\\' }));
    expect(texts).toEqual(expect.arrayContaining(HOSTILE_TEXTS));
  });

  test('a very long literal', () => {
    const texts = svgTexts(render(`start : '${'\\\\'.repeat(9000)}';`));
    expect(texts.join('')).toContain('\\'.repeat(18000));
  });
});

test.each(['tour', 'dil'])('every transition of %s is an arrow or a line of text', (name) => {
  const { states } = analysisOf(GRAMMARS[name]).automaton;
  const shown = report(GRAMMARS[name], 'dot').match(/\d -> \d|(shift|go to) \d/g);
  const total = states.reduce((sum, { shifts, gotos }) => sum + shifts.size + gotos.size, 0);
  expect(shown).toHaveLength(total);
});
