import { analyse } from '../../dist/generator/analyse.js';
import { buildAutomaton } from '../../dist/generator/lr/index.js';
import { bisonTable, ourTable, testWithBison } from './bison.js';
import { randomSketch, sketchOf, toGrammar, toPbnf, toYacc } from './grammars.js';
import { sqlLike } from './large-grammars.js';

/** Compares state by state, and gives the table. */
function expectAgreement(sketch, method) {
  const grammar = toGrammar(sketch, method);
  const yacc = toYacc(sketch);
  const table = ourTable(grammar, buildAutomaton(grammar).automaton);
  expect({ yacc, ...table }).toEqual({ yacc, ...bisonTable(yacc, method) });
  return table;
}

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

testWithBison('LALR(1) agrees with Bison on random grammars', () => {
  const tables = seeds(150).map((seed) => expectAgreement(randomSketch(seed), 'lalr'));
  const count = (isOfKind) => tables.filter(isOfKind).length;
  expect(count(({ shiftReduce }) => shiftReduce > 0)).toBeGreaterThan(20);
  expect(count(({ reduceReduce }) => reduceReduce > 0)).toBeGreaterThan(20);
  expect(count(({ states }) => states.some(({ errors }) => errors.length > 0))).toBeGreaterThan(4);
});

// IELR(1) does not define one table, and about one grammar in a thousand is split differently by
// Bison. What must hold for all of them is in ielr.test.js.
testWithBison('IELR(1) agrees with Bison on random grammars', () => {
  for (const seed of seeds(100)) expectAgreement(randomSketch(seed), 'ielr');
});

testWithBison('grammars written as PBNF agree with Bison', () => {
  for (const seed of seeds(60)) {
    const sketch = randomSketch(1000 + seed);
    const source = toPbnf(sketch);
    const table = bisonTable(toYacc(sketch));
    const { analysis } = analyse(`${source}\n%expect ${table.shiftReduce} ${table.reduceReduce};`);
    expect({ source, ...ourTable(analysis.grammar, analysis.automaton) }).toEqual({
      source,
      ...table,
    });
  }
});

testWithBison('states that precedence cuts off are dropped, with their conflicts', () => {
  const sketch = sketchOf(`
    left A
    s : t A
    s : A u
    t : %prec A
    u : B
    u : v
    v : B`);
  expect(expectAgreement(sketch, 'lalr')).toMatchObject({ shiftReduce: 0, reduceReduce: 0 });
});

testWithBison('a shift against three reductions counts as one and two conflicts', () => {
  const sketch = sketchOf(`
    s : A
    s : t A
    s : u A
    s : v A
    t :
    u :
    v :`);
  expect(expectAgreement(sketch, 'lalr')).toMatchObject({ shiftReduce: 1, reduceReduce: 2 });
});

testWithBison('a grammar with more tokens than fit in a word agrees with Bison', () => {
  expectAgreement(sqlLike(60, 50), 'lalr');
  expectAgreement(sqlLike(60, 50), 'ielr');
});
