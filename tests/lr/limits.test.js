import { execFileSync } from 'node:child_process';
import { buildAutomaton } from '../../dist/generator/lr/index.js';
import { toGrammar } from './grammars.js';
import { chain, keywordList, longAlternative, sqlLike } from './large-grammars.js';

/** Builds a sketch of large-grammars.js under a 512 MB heap, and says what is blamed for what. */
function refusalOf(call, method = 'lalr') {
  const from = (path) => JSON.stringify(new URL(path, import.meta.url));
  const script = `
    import { buildAutomaton } from ${from('../../dist/generator/lr/index.js')};
    import { toGrammar } from ${from('./grammars.js')};
    import * as large from ${from('./large-grammars.js')};
    const grammar = toGrammar(large.${call}, '${method}');
    const [{ span, message }] = buildAutomaton(grammar).diagnostics;
    process.stdout.write(grammar.rules[span.start].display + ': ' + message);`;
  const options = ['--max-old-space-size=512', '--input-type=module', '--eval', script];
  return execFileSync(process.execPath, options, { encoding: 'utf8' });
}

test('too many states are refused, at the rule that makes them', () => {
  expect(refusalOf('exponential(30)')).toMatch(
    /^lacks\d+: the parser needs more than 50,000 states, which is the limit$/,
  );
});

test('too large a table is refused, though its states are few', () => {
  expect(refusalOf('operators(3000)', 'ielr')).toBe(
    'e: the parser needs more than 5,000,000 table entries, which is the limit',
  );
});

test.each([
  ['a chain of 20,000 rules', chain(20_000), 'ielr', 20_004],
  ['an alternative of 20,000 symbols', longAlternative(20_000), 'ielr', 20_003],
  ['a list of 5,000 keywords', keywordList(5_000), 'lalr', 5_004],
  ['a grammar the size of SQL', sqlLike(2_600), 'lalr', 5_754],
])('%s is within the limits', (_name, sketch, method, stateCount) => {
  const { automaton } = buildAutomaton(toGrammar(sketch, method));
  expect(automaton.states.length).toBe(stateCount);
  expect(automaton.conflicts).toEqual([]);
});
