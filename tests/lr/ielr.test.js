import { buildAutomaton } from '../../dist/generator/lr/index.js';
import { canonicalLr1, departures } from './canonical.js';
import { randomSketch, sketchOf, toGrammar, toYacc } from './grammars.js';

function buildAll(sketch) {
  const build = (method) => buildAutomaton(toGrammar(sketch, method)).automaton;
  return { lalr: build('lalr'), ielr: build('ielr'), canonical: canonicalLr1(toGrammar(sketch)) };
}

test('IELR(1) acts as canonical LR(1) does, and splits only where LALR(1) would not', () => {
  const seen = { needsSplit: 0, needsNoSplit: 0, onlyLr1: 0 };
  for (let seed = 0; seed < 1500; seed++) {
    const sketch = randomSketch(seed);
    const yacc = toYacc(sketch);
    const { lalr, ielr, canonical } = buildAll(sketch);
    expect([yacc, departures(canonical, ielr)]).toEqual([yacc, []]);

    const actions = canonical.flatMap((state) => [...state.actions.values()]);
    if (actions.every(({ rivals }) => rivals.length < 2)) {
      expect([yacc, ielr.conflicts]).toEqual([yacc, []]);
      if (lalr.conflicts.length > 0) seen.onlyLr1++;
    }

    // With precedence, a state may also be split for a way into it that resolution then removes.
    if (departures(canonical, lalr).length > 0) seen.needsSplit++;
    else if (sketch.levels.length === 0) {
      expect([yacc, ielr.states.length]).toEqual([yacc, lalr.states.length]);
      seen.needsNoSplit++;
    }
  }
  expect(seen.needsSplit).toBeGreaterThan(100);
  expect(seen.needsNoSplit).toBeGreaterThan(100);
  expect(seen.onlyLr1).toBeGreaterThan(0);
});

test('with several goals, IELR(1) acts as canonical LR(1) does from the start of each', () => {
  let further = 0;
  for (let seed = 0; seed < 300; seed++) {
    const sketch = randomSketch(seed);
    const grammar = toGrammar(sketch, 'ielr', 3);
    const { automaton } = buildAutomaton(grammar);
    const canonical = canonicalLr1(grammar);
    for (let goal = 0; grammar.productions[goal].rule === 0; goal++) {
      expect(automaton.states[goal].kernel).toEqual([{ production: goal, dot: 0 }]);
      expect([toYacc(sketch), departures(canonical, automaton, goal)]).toEqual([
        toYacc(sketch),
        [],
      ]);
      if (goal > 0) further++;
    }
  }
  expect(further).toBeGreaterThan(200);
});

test('a path is split for as far as the contexts must be kept apart', () => {
  const { lalr, ielr, canonical } = buildAll(
    sketchOf(`
      s : A t A
      s : A u B
      s : B t B
      s : B u A
      s : C t A
      t : X Y Z
      u : X Y Z`),
  );
  expect([lalr.reduceReduce, ielr.reduceReduce]).toEqual([2, 0]);
  expect(ielr.states.length).toBe(lalr.states.length + 3);
  expect(departures(canonical, ielr)).toEqual([]);
});

test('precedence does not leak into a context that has no conflict', () => {
  const { lalr, ielr, canonical } = buildAll(
    sketchOf(`
      left X
      s : A t X
      s : B t B
      t : X
      t : X X`),
  );
  expect(lalr.conflicts).toEqual([]);
  expect(departures(canonical, lalr)).toHaveLength(1);
  expect(departures(canonical, ielr)).toEqual([]);
});
