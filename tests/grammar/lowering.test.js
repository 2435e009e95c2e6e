// Lowering keeps a grammar's sentences, trees and precedence, and the inferred types are true.

import { analyse } from '../../dist/generator/analyse.js';
import { buildGrammar } from '../../dist/generator/lower/index.js';
import { seeded } from '../random.js';
import { meaningOfBnf, meaningOfEbnf } from './meaning.js';
import { printGrammar, randomGrammar } from './random-grammar.js';

const RUNS = Number(process.env.LOWERING_RUNS ?? 200);

function fitsItsType({ type, text, children, fields }, nodeTypes) {
  const declared = nodeTypes.find(({ name }) => name === type);
  if (text !== undefined) return declared.leaf;
  if (children) {
    const { types, places = children.map(() => types) } = declared.children;
    const fits = (child, i) =>
      types.includes(child.type) && places[i].includes(child.type) && fitsItsType(child, nodeTypes);
    return places.length === children.length && children.every(fits);
  }
  const countFits = ({ name, count }) => {
    const { length } = fields.filter(({ field }) => field === name);
    return count === 'many' || length === 1 || (count === 'optional' && length === 0);
  };
  const fits = ({ field, node }) =>
    declared.fields.find(({ name }) => name === field).types.includes(node.type) &&
    fitsItsType(node, nodeTypes);
  return declared.fields.every(countFits) && fields.every(fits);
}

test('random grammars keep their trees, which fit the inferred types', () => {
  const random = seeded(1);
  const spell = (readings) => readings.map((reading) => JSON.stringify(reading)).sort();
  let withTails = 0;
  for (let compared = 0; compared < RUNS;) {
    const rules = randomGrammar(random);
    const source = printGrammar(rules);
    const { grammar } = source.length < 200 ? buildGrammar(source) : {};
    if (!grammar) continue;
    compared++;
    if (grammar.rules.some(({ display }) => display.endsWith('...)'))) withTails++;

    const meanings = meaningOfBnf(grammar);
    const goal = grammar.productions[0].uses[0].rule;
    expect([source, ...spell(meanings[goal])]).toEqual([source, ...spell(meaningOfEbnf(rules)[0])]);

    const hasOneRoot = ({ items }) =>
      items.length === 1 && grammar.rootTypes.includes(items[0].node.type);
    const isTyped = ({ yields, carriesFields }, id) =>
      meanings[id]
        .flatMap(({ items }) => items.filter(({ field }) => field || !carriesFields))
        .every(({ node }) => yields.includes(node.type) && fitsItsType(node, grammar.nodeTypes));
    expect([source, meanings[0].every(hasOneRoot), grammar.rules.every(isTyped)]).toEqual([
      source,
      true,
      true,
    ]);
  }
  expect(withTails).toBeGreaterThan(0);
});

/** Each whole expansion of a rule, with the precedence of the production that is reduced first. */
function withoutTails(grammar, id) {
  const { rules, tokens, productions } = grammar;
  return productions
    .filter(({ rule }) => rule === id)
    .flatMap(({ uses, precedence }) => {
      const words = uses.map((use) => (tokens[use.token] ?? rules[use.rule]).display);
      const tail = uses.at(-1)?.rule;
      if (!rules[tail]?.helper) return [[...words, precedence?.level].join(' ')];
      return withoutTails(grammar, tail).map((rest) => [...words.slice(0, -1), rest].join(' '));
    });
}

test('tails hold each expansion once, with the precedence it would have in line', () => {
  const random = seeded(2);
  const levels = { A: 1, B: 2, C: 3, D: undefined };
  const symbol = () => random.pick([...'ABCDxxy']);
  for (let run = 0; run < RUNS / 5; run++) {
    const groups = random.several(7, 9, () => [
      random.several(1, 2, symbol),
      random.several(0, 1, symbol),
    ]);
    const forced = random.pick([undefined, undefined, 'B']);
    const body = groups.map((group) => `(${group.map((words) => words.join(' ')).join(' | ')})`);
    const source = `%token A B C D; << A; << B; << C; x : 'x'; y : 'y';
      s : ${body.join(' ')} ${forced ? `%prec ${forced}` : ''};`;

    const expected = groups
      .reduce(
        (heads, group) => heads.flatMap((head) => group.map((words) => [...head, ...words])),
        [[]],
      )
      .map((words) =>
        [...words, levels[forced ?? words.findLast((word) => word in levels)]].join(' '),
      );
    const { grammar } = buildGrammar(source);
    const actual = withoutTails(grammar, grammar.productions[0].uses[0].rule);
    expect([source, ...actual.sort()]).toEqual([source, ...[...new Set(expected)].sort()]);
  }
});

describe('EBNF adds no conflict', () => {
  const options = (count, spell) => Array.from({ length: count }, (_, i) => spell(i)).join(' ');
  const thirty = options(30, (i) => `'k${i}'?`);
  test.each([
    ['an option before a shared token', "s : 'a'? 'b' 'c' | 'b' 'd';"],
    ['a trailing separator', "s : '[' ('x' (',' 'x')* ','?)? ']';"],
    ['a loop before its own start', "s : ('a' 'b')* 'a' 'c';"],
    ['equal loops in different rules', "a : 'x'* 'a'; b : 'x'+ 'b'; s : a | b;"],
    ['30 options', `s : ${thirty};`],
    ['30 options in two alternatives', `s : ${thirty} 'a' | ${thirty} 'b' | 'k3' 'k9' 'c';`],
    ['30 options in a loop', `s : (${thirty} ';')+;`],
    ['30 options, with optional commas between', `s : ${options(30, (i) => `'k${i}'? ','?`)};`],
    [
      '30 options before an operand',
      `<< '+'; e$ : e '+' ${options(30, (i) => `m${i}?`)} e | 'n'; ${options(30, (i) => `m${i} : 'k${i}';`)}`,
    ],
  ])('%s', (_, source) => {
    const { analysis, diagnostics } = analyse(source);
    expect(diagnostics).toEqual([]);
    expect(analysis.grammar.productions.length).toBeLessThan(2000);
  });
});
