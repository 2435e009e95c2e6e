// What the messages say about random grammars is checked from their text, by other means than the
// ones that found it.

import { analyse } from '../../dist/generator/analyse.js';
import { canonicalLr1, coreOf, reachableStates } from '../lr/canonical.js';
import { randomSketch, toPbnf } from '../lr/grammars.js';

const GRAMMARS = 200;

/** How many trees the goal has for the words, counted up to 2. */
function countTrees({ rules }, words, goal = rules[0][0]) {
  const counts = new Map();
  const ofSymbol = (symbol, from, to) =>
    /^[A-Z]/.test(symbol)
      ? Number(to === from + 1 && words[from] === symbol)
      : (counts.get(`${symbol} ${from} ${to}`) ?? 0);
  const ofBody = ([first, ...rest], from, to) => {
    if (first === undefined) return Number(from === to);
    let sum = 0;
    for (let middle = from; middle <= to; middle++) {
      const left = ofSymbol(first, from, middle);
      if (left > 0) sum += left * ofBody(rest, middle, to);
    }
    return sum;
  };
  const names = [...new Set(rules.map(([name]) => name))];
  for (let length = 0; length <= words.length; length++) {
    for (let from = 0, to = length; to <= words.length; from++, to++) {
      // A rule may rest on another over the same words, but never on itself.
      for (const name of names.flatMap(() => names)) {
        const bodies = rules.filter((rule) => rule[0] === name).map(([, body]) => body);
        const count = bodies.reduce((sum, body) => sum + ofBody(body, from, to), 0);
        counts.set(`${name} ${from} ${to}`, Math.min(count, 2));
      }
    }
  }
  return ofSymbol(goal, 0, words.length);
}

/**
 * The conflicts that the parser can meet with the last token in sight, whichever way others go,
 * and whether it can then take that token.
 * All stacks are kept in one graph, as in GLR: a layer for each token, and a node for each state.
 */
function followAll({ grammar, automaton: { states, conflicts } }, tokens, start) {
  const link = (layer, state, below) => {
    if (!layer.has(state)) layer.set(state, { state, below: new Set() });
    const edges = layer.get(state).below;
    return !edges.has(below) && edges.add(below);
  };
  const under = (nodes, depth) =>
    depth === 0 ? nodes : under([...new Set(nodes.flatMap(({ below }) => [...below]))], depth - 1);

  let layer = new Map([[start, { state: start, below: new Set() }]]);
  const met = new Set();
  for (const token of tokens) {
    const next = new Map();
    met.clear();
    for (let grew = true; grew;) {
      grew = false;
      for (const node of layer.values()) {
        const { shifts, reductions, errors } = states[node.state];
        const conflict = conflicts.find(
          (each) => each.state === node.state && each.token === token,
        );
        if (conflict) met.add(conflict);
        if (errors.includes(token)) continue;
        if (shifts.has(token)) link(next, shifts.get(token), node);
        const winners = reductions.filter(({ lookaheads }) => lookaheads.includes(token));
        for (const production of conflict?.productions ?? winners.map((each) => each.production)) {
          const { rule, uses } = grammar.productions[production];
          for (const base of under([node], uses.length)) {
            if (link(layer, states[base.state].gotos.get(rule), base)) grew = true;
          }
        }
      }
    }
    layer = next;
  }
  return { met: [...met], isTaken: layer.size > 0 };
}

const wordsOf = (line) =>
  line
    .replace('(end of input)', '$')
    .replace(/\[\w+:|\]|nothing/g, '')
    .match(/\S+/g);
const sentenceOf = (line) => wordsOf(line).filter((word) => word !== '•' && word !== '$');

/** Checks one message, and says what kind it is. */
function checkMessage(sketch, analysis, { message, span, notes }) {
  const { grammar, automaton } = analysis;
  const [title, input, ...rest] = notes[2].message.split('\n');
  if (title.startsWith('no short input')) return 'without input';

  const goals = grammar.goals.map(({ name }) => name);
  const goal = /for the goal (\w+)/.exec(title)?.[1] ?? goals[0];
  const words = wordsOf(input);
  const tokens = words
    .slice(0, words.indexOf('•') + 2)
    .filter((word) => word !== '•')
    .map((word) => (word === '$' ? 0 : grammar.tokens.findIndex(({ name }) => name === word)));
  expect(message).toContain(`conflict on ${grammar.tokens[tokens.at(-1)].display}`);
  const isAt = (place) => (production) =>
    grammar.productions[production].span.start === place.start;
  const conflict = followAll(analysis, tokens, goals.indexOf(goal)).met.find(
    ({ shift, productions }) =>
      productions.some(isAt(span)) &&
      (message.startsWith('shift') ? shift : productions.some(isAt(notes[1].span))),
  );
  expect(conflict).toBeDefined();

  if (message.endsWith('ambiguous')) {
    expect(countTrees(sketch, sentenceOf(input), goal)).toBe(2);
    return 'ambiguous';
  }
  for (const line of rest.filter((each) => each.startsWith(' '))) {
    expect(goals.some((each) => countTrees(sketch, sentenceOf(line), each) > 0)).toBe(true);
  }
  if (!message.includes('merging')) return 'other';

  const core = coreOf(automaton.states[conflict.state].kernel);
  for (const state of reachableStates(canonicalLr1(grammar)).filter((each) => each.core === core)) {
    const rivals =
      state.actions.get(conflict.token)?.rivals.filter((each) => each !== 'shift') ?? [];
    expect(rivals.some(isAt(span)) && rivals.some(isAt(notes[1].span))).toBe(false);
  }
  return 'merging';
}

test.each(['lalr', 'ielr'])(
  'under %%glr and %s, the open choices take just the language',
  (method) => {
    let taken = 0;
    for (let seed = 1; seed < GRAMMARS; seed += 2) {
      const sketch = randomSketch(seed);
      const source = `%glr; %lr ${method}; %start ${sketch.rules.at(-1)[0]};\n${toPbnf(sketch)}`;
      const { analysis } = analyse(source);
      const { tokens, goals } = analysis.grammar;
      const inputs = [[]];
      for (const input of inputs) {
        if (input.length < 3)
          inputs.push(...[2, 3].filter((token) => tokens[token]).map((token) => [...input, token]));
      }
      for (const { name, production } of goals) {
        for (const input of inputs) {
          const words = input.map((token) => tokens[token].name);
          const { isTaken } = followAll(analysis, [...input, 0], production);
          expect([source, name, words, isTaken]).toEqual([
            source,
            name,
            words,
            countTrees(sketch, words, name) > 0,
          ]);
          if (isTaken) taken++;
        }
      }
    }
    expect(taken).toBeGreaterThan(100);
  },
);

test('example inputs reach their conflicts, and ambiguous ones have two trees', () => {
  const kinds = { ambiguous: 0, merging: 0, other: 0, 'without input': 0 };
  for (let seed = 0; seed < GRAMMARS; seed++) {
    const sketch = randomSketch(seed);
    const source = toPbnf(sketch) + (seed % 5 === 0 ? `%start ${sketch.rules.at(-1)[0]};` : '');
    const { analysis, diagnostics } = analyse(source, { allowConflicts: true });
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    expect(errors.length > 0).toBe(analysis.automaton.conflicts.length > 0);
    for (const error of errors) {
      try {
        const kind = checkMessage(sketch, analysis, error);
        // Only precedence can leave a conflict that no input reaches.
        if (sketch.levels.length === 0) expect(kind).not.toBe('without input');
        kinds[kind]++;
      } catch (cause) {
        throw new Error(`${source}\n${error.message}\n${error.notes[2].message}`, { cause });
      }
    }
  }
  expect(kinds.ambiguous).toBeGreaterThan(100);
  expect(kinds.other).toBeGreaterThan(10);
  expect(kinds.merging).toBeGreaterThan(0);
});
