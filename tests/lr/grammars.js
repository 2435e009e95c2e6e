// Grammars for tests, as sketches: `{ levels, rules }`, where `levels` lists `[associativity, ...tokens]`
// from lowest to highest, and `rules` lists `[name, symbols, prec?]`. The first rule is the goal, and
// any symbol that no rule defines is a token.

import { seeded } from '../random.js';

/** Every rule is productive and reachable, none is cyclic, and no alternative is written twice. */
export function randomSketch(seed) {
  const random = seeded(seed).below;
  for (;;) {
    const sketch = draw(random, seed % 2 === 0, seed % 3 === 0);
    if (isSound(sketch)) return sketch;
  }
}

function draw(random, withPrecedence, withContexts) {
  const pick = (list) => list[random(list.length)];
  const tokens = ['A', 'B', 'C', 'D', 'E'].slice(0, 2 + random(4));
  const names = ['s', 't', 'u', 'v', 'w', 'x'].slice(0, 1 + random(6));
  const levels = Array.from({ length: 3 }, () => [pick(['left', 'right', 'nonassoc'])]);
  const ranked = tokens.filter(() => withPrecedence && random(4) > 0);
  for (const token of ranked) pick(levels).push(token);

  const bodies = [];
  const drawBody = (name) => {
    // LALR's merging matters where rules with like bodies stand between different tokens.
    if (withContexts && name === 's') return [pick(tokens), pick(names), pick(tokens)];
    if (bodies.length > 0 && random(withContexts ? 2 : 6) === 0) return pick(bodies);
    const length = pick(withContexts ? [0, 1, 1, 1, 2, 2] : [0, 1, 1, 2, 2, 3, 3, 3, 4]);
    bodies.push(Array.from({ length }, () => pick(random(5) < 3 ? tokens : names)));
    return bodies.at(-1);
  };
  const drawPrec = () => (ranked.length > 0 && random(5) === 0 ? pick(ranked) : undefined);
  const drawCount = (name) => {
    if (!withContexts) return 1 + random(name === 's' ? 4 : 3);
    return name === 's' ? 4 + random(4) : 1 + random(2);
  };
  const rules = names.flatMap((name) =>
    Array.from({ length: drawCount(name) }, () => [name, drawBody(name), drawPrec()]),
  );
  return { levels: levels.filter((level) => level.length > 1), rules };
}

function isSound({ rules }) {
  const names = new Set(rules.map(([name]) => name));
  const grow = (first, next) => {
    const found = new Set(first);
    for (let round = 0; round < names.size; round++) {
      for (const rule of rules) for (const name of next(found, rule)) found.add(name);
    }
    return found;
  };
  const deriving = (isEnd) =>
    grow([], (found, [name, body]) => (body.every((s) => found.has(s) || isEnd(s)) ? [name] : []));
  const productive = deriving((symbol) => !names.has(symbol));
  const nullable = deriving(() => false);
  const reachable = grow([rules[0][0]], (found, [name, body]) => (found.has(name) ? body : []));
  const alone = (body) => body.filter((_, i) => body.every((s, j) => i === j || nullable.has(s)));
  const isCyclic = (start) =>
    grow([], (found, [name, body]) => (name === start || found.has(name) ? alone(body) : [])).has(
      start,
    );
  return (
    new Set(rules.map(([name, body]) => `${name}:${body}`)).size === rules.length &&
    [...names].every((name) => productive.has(name) && reachable.has(name) && !isCyclic(name))
  );
}

/** A sketch from lines such as `s : s A s %prec B`, and `left A B` for a level. */
export function sketchOf(text) {
  const lines = text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  const rules = lines
    .filter((words) => words[1] === ':')
    .map(([name, , ...body]) =>
      body.at(-2) === '%prec' ? [name, body.slice(0, -2), body.at(-1)] : [name, body],
    );
  return { levels: lines.filter((words) => words[1] !== ':'), rules };
}

function symbolsOf({ levels, rules }) {
  const names = new Set(rules.map(([name]) => name));
  const symbols = [
    ...levels.flatMap((level) => level.slice(1)),
    ...rules.flatMap(([, body]) => body),
  ];
  return { names: [...names], tokens: [...new Set(symbols)].filter((s) => !names.has(s)) };
}

/** The parts of a `Grammar` that the LR passes read. A rule's span starts at its number. */
export function toGrammar(sketch, method = 'lalr', goalCount = 1) {
  const symbols = symbolsOf(sketch);
  const tokens = ['$end', 'error', ...symbols.tokens];
  const names = ['$accept', ...symbols.names];
  const uses = new Map([
    ...tokens.map((name, token) => [name, { kind: 'token', token }]),
    ...names.map((name, rule) => [name, { kind: 'rule', rule }]),
  ]);
  const precedences = new Map(
    sketch.levels.flatMap(([word, ...members], level) =>
      members.map((token) => [
        token,
        { level, associativity: word === 'nonassoc' ? 'none' : word },
      ]),
    ),
  );
  const accepts = symbols.names.slice(0, goalCount).map((goal) => ['$accept', [goal, '$end']]);
  return {
    method,
    tokens: tokens.map((name) => ({ name, display: name, precedence: precedences.get(name) })),
    rules: names.map((display, rule) => ({ display, span: { start: rule, end: rule + 1 } })),
    productions: [...accepts, ...sketch.rules].map(([name, body, prec]) => ({
      rule: uses.get(name).rule,
      uses: body.map((symbol) => uses.get(symbol)),
      precedence: precedences.get(prec ?? body.findLast((s) => uses.get(s).kind === 'token')),
    })),
  };
}

const formatBody = (body, prec) => [...body, ...(prec ? ['%prec', prec] : [])].join(' ');

export function toYacc(sketch) {
  return [
    ...symbolsOf(sketch).tokens.map((token) => `%token ${token}`),
    ...sketch.levels.map((level) => `%${level.join(' ')}`),
    '%%',
    ...sketch.rules.map(([name, body, prec]) => `${name} : ${formatBody(body, prec)} ;`),
  ].join('\n');
}

/** Each rule's alternatives must stand together, and the goal becomes one node. */
export function toPbnf(sketch) {
  const { names, tokens } = symbolsOf(sketch);
  const marks = { left: '<<', right: '>>', nonassoc: '^^' };
  const alternatives = (name) =>
    sketch.rules.filter((rule) => rule[0] === name).map(([, body, prec]) => formatBody(body, prec));
  return [
    ...tokens.map((token) => `${token} : '${token}';`),
    ...sketch.levels.map(([word, ...members]) => `${marks[word]} ${members.join(' ')};`),
    ...names.map(
      (name, i) => `${name}${i === 0 ? '$ :=' : ' :'} ${alternatives(name).join(' | ')};`,
    ),
  ].join('\n');
}
