// A plain Earley parser over a grammar's productions. It knows nothing of LR automata.

const END = 0;

/** By position: the items that hold there. It stops at the first position that has none. */
function chartOf({ productions }, goal, tokens) {
  const chart = [];
  const next = ({ production, dot }) => productions[production].uses[dot];
  const passed = (item) => ({ ...item, dot: item.dot + 1 });
  let arrived = [{ production: goal, dot: 0, origin: 0 }];
  for (let at = 0; arrived.length > 0; at++) {
    const items = new Map();
    const add = (item) => items.set(`${item.production} ${item.dot} ${item.origin}`, item);
    const itemsAt = (origin) => chart[origin] ?? [...items.values()];
    arrived.forEach(add);
    for (let size = 0; size < (size = items.size);) {
      for (const item of items.values()) {
        const use = next(item);
        const { rule } = productions[item.production];
        for (const other of use ? [] : itemsAt(item.origin))
          if (next(other)?.rule === rule) add(passed(other));
        productions.forEach((each, production) => {
          if (each.rule === use?.rule) add({ production, dot: 0, origin: at });
        });
      }
    }
    chart.push([...items.values()]);
    arrived = chart[at].filter((item) => at < tokens.length && next(item)?.token === tokens[at]);
    arrived = arrived.map(passed);
  }
  return chart;
}

/** Moves are -1 for a shift, or else a production. */
function comesFirst(a, b) {
  const place = a.moves.findIndex((move, index) => move !== b.moves[index]);
  return a.moves[place] < b.moves[place];
}

function firstOf(choices) {
  return choices.reduce((best, each) => (best && !comesFirst(each, best) ? best : each), undefined);
}

/** Of all derivations, the one whose first differing move is a shift, or the earlier production. */
function preferredTree({ productions }, chart, goal) {
  const has = (at, production, dot, origin) =>
    chart[at].some(
      (item) => item.production === production && item.dot === dot && item.origin === origin,
    );
  const known = new Map();

  /** The first `dot` symbols of a production, between two positions. */
  function sequence(production, dot, from, to) {
    if (!has(to, production, dot, from)) return undefined;
    if (dot === 0) return { moves: [], parts: [] };
    const key = `${production} ${dot} ${from} ${to}`;
    if (known.has(key)) return known.get(key);
    const use = productions[production].uses[dot - 1];
    const choices = [];
    for (let middle = from; middle <= to; middle++) {
      const last = has(middle, production, dot - 1, from) && symbol(use, middle, to);
      if (!last) continue;
      const { moves, parts } = sequence(production, dot - 1, from, middle);
      choices.push({ moves: [...moves, ...last.moves], parts: [...parts, last.tree] });
    }
    return known.set(key, firstOf(choices)).get(key);
  }

  function symbol(use, start, end) {
    if (use.kind === 'token') return end === start + 1 && { moves: [-1], tree: { start, end } };
    return firstOf(
      productions.flatMap((production, index) => {
        const whole =
          production.rule === use.rule && sequence(index, production.uses.length, start, end);
        return whole
          ? { moves: [...whole.moves, index], tree: { production, parts: whole.parts } }
          : [];
      }),
    );
  }

  return { production: productions[goal], parts: sequence(goal, 2, 0, chart.length - 1).parts };
}

/** Each character is a token. Gives `{ tree }`, or `{ offset, expected }` for the first error. */
export function earley(grammar, text, goal = 0) {
  const tokens = [...text].map((name) => grammar.tokens.findIndex((each) => each.name === name));
  const chart = chartOf(grammar, goal, [...tokens, END]);
  if (chart.length === text.length + 2) return { tree: preferredTree(grammar, chart, goal) };
  const wanted = chart
    .at(-1)
    .map(({ production, dot }) => grammar.productions[production].uses[dot]?.token);
  const expected = grammar.tokens.filter((_, token) => token !== END && wanted.includes(token));
  return { offset: chart.length - 1, expected: expected.map(({ name }) => name) };
}
