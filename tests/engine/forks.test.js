// `%glr`, against Earley's algorithm.

import { strict as assert } from 'node:assert';
import { analyse } from '../../dist/generator/analyse.js';
import { loadParser } from '../../dist/generator/emit/load.js';
import { BUDGET } from '../../dist/generator/plan/budget.js';
import { ROUNDS, seeded } from '../random.js';
import { checkAllWays } from './agree.js';
import { earley } from './earley.js';
import { checkOtherWays } from './other-ways.js';
import { buildNodes } from './reference.js';
import { analysisOf, collect, cut, errorOf, outcomeOf, parserOf, push } from './support.js';
import { sketch, TINY_BUDGET } from './support.js';

const GRAMMARS = 20 * ROUNDS;
const RULES = ['r0', 'r1', 'r2', 'r3'];
const LONGEST = 10;

function randomRules(random, extras) {
  const rules = RULES.slice(0, 2 + random.below(3));
  const plain = [...rules, ...rules, '"a"', '"a"', '"b"', "'b'", "'c'"];
  const rare = ['#hook', '"c"+', "'a'?", `${random.pick(rules)}*`, `(${random.pick(plain)} = g)`];
  const element = () => random.pick(random.percent(12) ? rare : [...plain, ...extras]);
  const alternative = (type) =>
    random.several(random.percent(30) ? 0 : 1, 3, element).join(' ') +
    (random.percent(70) ? ` = ${type}` : '');
  const definitions = rules.map((rule) => {
    const alternatives = random.several(2, 3, (_, index) => alternative(`${rule}_${index}`));
    return `${rule}${rule === 'r0' ? '$' : ''} : ${alternatives.join(' | ')};`;
  });
  return [`%start r1; %lr ${random.pick(['lalr', 'ielr'])};`, ...definitions].join('\n');
}

function sentenceOf({ productions, tokens }, random, goal) {
  let budget = 25;
  const spell = ({ rule, token }) => {
    if (rule === undefined) return tokens[token].name;
    const { uses } = random.pick(productions.filter((each) => each.rule === rule));
    return budget-- > 0 ? uses.map(spell).join('') : '';
  };
  return spell(productions[goal].uses[0]).slice(0, LONGEST);
}

/** `extras` are further symbols for the rules, and `more` further statements. */
function* subjects(extras = [], more = '') {
  for (let seed = 1, count = 0; count < GRAMMARS; seed++) {
    const random = seeded(seed);
    const rules = randomRules(random, extras) + more;
    const { analysis } = analyse(`%glr; ${rules}`);
    if (!analysis?.automaton.conflicts.length) continue;
    count++;
    const texts = (goal) =>
      random.several(8, 8, (_, index) =>
        index < 6
          ? sentenceOf(analysis.grammar, random, goal)
          : random.several(0, LONGEST, () => random.pick('aabbc')).join(''),
      );
    yield { analysis, rules, random, texts };
  }
}

/** The calls of hooks, and of the actions of inner nodes, that a derivation stands for. */
function callsOf(grammar, { production, parts }) {
  const inner = production.uses.flatMap((use, place) =>
    use.kind === 'rule' ? callsOf(grammar, parts[place]) : [],
  );
  const own = grammar.rules[production.rule].hook ?? production.node?.type;
  return own === undefined ? inner : [...inner, own];
}

function logged({ nodeTypes, rules }, work) {
  const calls = [];
  const action = (node) => calls.push(node.type) && node;
  const actions = Object.fromEntries(
    nodeTypes.map(({ name, leaf }) => [name, leaf ? undefined : action]),
  );
  const hooks = rules.some(({ hook }) => hook) ? { hook: () => calls.push('hook') } : {};
  const { root, errors } = outcomeOf(() => work({ actions, hooks }));
  return root ? { root, calls } : { offset: errors[0].offset, expected: errors[0].expected };
}

function expectSame(source, text, actual, wanted) {
  const where = `${source}\non ${JSON.stringify(text)}\n`;
  assert.equal(where + JSON.stringify(actual), where + JSON.stringify(wanted));
}

test('trees, the order of calls, and errors are those of the preferred derivation', () => {
  const tally = { valid: 0, invalid: 0, 'valid only with %glr': 0 };
  for (const { analysis, rules, random, texts } of subjects()) {
    const { grammar, source } = analysis;
    const full = loadParser(analysis);
    const others = [loadParser(analysis, TINY_BUDGET), loadParser(analysis, BUDGET, true)];
    const plain = loadParser(analysisOf(rules, { allowConflicts: true }));
    grammar.goals.forEach(({ name: start }, goal) => {
      for (const text of texts(goal)) {
        const { tree, ...error } = earley(grammar, text, goal);
        const root = tree && buildNodes(analysis, text, tree);
        const wanted = tree ? { root, calls: callsOf(grammar, tree) } : error;
        const ways = [
          ...[full, ...others].map(({ parse }) => parse),
          (input, options) => push(full, cut(input, random, 3), options),
        ];
        for (const way of ways) {
          const actual = logged(grammar, (options) => way(text, { ...options, start }));
          expectSame(source, text, actual, wanted);
        }
        const before = outcomeOf(() => plain.parse(text, { start })).root;
        if (before) expectSame(source, text, root, before);
        tally[before ? 'valid' : tree ? 'valid only with %glr' : 'invalid']++;
      }
    });
  }
  expect(Math.min(...Object.values(tally))).toBeGreaterThan(GRAMMARS);
});

test.each([
  ['plain rules', [], ''],
  ['error rules, leaf rules and precedence', ['error', 'leaf'], "<< 'c'; leaf! := 'a' r1? 'b';"],
])('cuts, checkpoints and recovery change nothing: %s', async (_, extras, more) => {
  let repaired = 0;
  for (const { analysis, random, texts } of subjects(extras, more)) {
    // Precedence can make dead ends.
    const subject = { analysis, random, languages: [loadParser(analysis)], recovers: more === '' };
    for (const text of texts(0).slice(4)) {
      if (!checkAllWays({ ...subject, interprets: false }, text)) repaired++;
      await checkOtherWays({ ...subject, traces: false }, text);
    }
  }
  expect(repaired).toBeGreaterThan(GRAMMARS / 2);
});

const ARROWS = `%glr; %skip /\\s+/;
  Name := /[a-z]+/;
  parameter : Name = parameter | '(' parameter ')' = pattern;
  expr$ : Name | '(' parameter ')' '=>' expr = function | '(' expr ')' = group;`;

describe('nested choices', () => {
  const language = parserOf(ARROWS);
  const { parse, streamDocuments } = language;
  const DEPTH = 10_000;
  const nested = `${'('.repeat(DEPTH)}x${')'.repeat(DEPTH)}`;

  // A fork may take only a million steps, so a quadratic one would be refused.
  test.each([
    ['', { group: DEPTH }],
    ['=> y', { pattern: DEPTH - 1, function: 1 }],
  ])('10,000 open parentheses, then %j', (ending, wanted) => {
    const counts = {};
    const count = ({ type }) => (counts[type] = (counts[type] ?? 0) + 1);
    parse(nested + ending, { actions: { group: count, pattern: count, function: count } });
    expect(counts).toEqual(wanted);
  });

  test('a choice may stay open for maxDepth tokens', () => {
    const late = parserOf("%glr; x : 'n'; y : 'n'; s := x '.'+ '!' | y '.'+ '?';");
    const { reason } = errorOf(() => late.parse(`n${'.'.repeat(9)}?`, { maxDepth: 6 }));
    expect(reason).toBe('%glr has kept a choice open for more than maxDepth (6) tokens');
  });

  test('a state whose only action is a choice waits for the next token', () => {
    expect(sketch(push(language, [...'(a)']))).toBe('group(Name"a")');
  });

  test('a document ends while a choice is open', async () => {
    const roots = await collect(streamDocuments([...'(a) (b) => c ((d))']));
    expect(roots.map(({ type }) => type)).toEqual(['group', 'function', 'group']);
  });
});

test('too many parses are an error, even under recovery', () => {
  const { parse } = parserOf(`%glr; e := e e e | e e | "n";`);
  expect(sketch(parse('nnn'))).toBe('e(e(n"n") e(n"n") e(n"n"))');
  const { reason } = errorOf(() => parse('n'.repeat(1000), { onError() {} }));
  expect(reason).toBe('input has too many possible parses for %glr to follow');
});
