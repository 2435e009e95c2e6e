// Knuth's canonical LR(1), written as plainly as possible, as a reference.

/**
 * Each state has `core` (its kernel as text), `moves` (symbol to state, before any resolution) and
 * `actions` (token to `{ winner, rivals }`, where `rivals` is what precedence left). A symbol is
 * `t3` or `r2`, and an action is `shift`, `error` or a production's number.
 */
export function canonicalLr1(grammar) {
  const bodies = grammar.productions.map(({ uses }) =>
    uses.map((use) => (use.kind === 'token' ? `t${use.token}` : `r${use.rule}`)),
  );
  const heads = grammar.productions.map(({ rule }) => `r${rule}`);
  const firstOf = firstSets(heads, bodies);

  const closure = (kernel) => {
    const items = new Map(kernel.map((item) => [`${item}`, item]));
    for (const [production, dot, lookahead] of items.values()) {
      const [next, ...rest] = bodies[production].slice(dot);
      const followers = firstOf([...rest, lookahead]);
      heads.forEach((head, inner) => {
        if (head !== next) return;
        for (const token of followers) items.set(`${[inner, 0, token]}`, [inner, 0, token]);
      });
    }
    return [...items.values()];
  };

  const states = new Map();
  const stateOf = (kernel) => {
    const key = kernel.map(String).sort().join(' ');
    const core = coreOf(kernel.map(([production, dot]) => ({ production, dot })));
    if (!states.has(key)) states.set(key, { kernel, core, moves: new Map(), actions: new Map() });
    return states.get(key);
  };
  heads.forEach((head, production) => head === 'r0' && stateOf([[production, 0, 'nothing']]));
  for (const state of states.values()) {
    const items = closure(state.kernel);
    for (const symbol of new Set(items.flatMap(([p, dot]) => bodies[p][dot] ?? []))) {
      const before = items.filter(([p, dot]) => bodies[p][dot] === symbol);
      state.moves.set(symbol, stateOf(before.map(([p, dot, token]) => [p, dot + 1, token])));
    }
    grammar.tokens.forEach((_, token) => {
      const complete = items.filter(([p, dot, t]) => dot === bodies[p].length && t === `t${token}`);
      const reductions = complete.map(([p]) => p).sort((a, b) => a - b);
      const action = choose(grammar, token, state.moves.has(`t${token}`), reductions);
      if (action.winner !== undefined) state.actions.set(token, action);
    });
  }
  return [...states.values()];
}

/** Without the states that only a losing shift leads to. */
export function reachableStates([start]) {
  const reached = new Set([start]);
  for (const { moves, actions } of reached) {
    for (const [symbol, target] of moves) {
      const isOpen = symbol[0] === 'r' || actions.get(Number(symbol.slice(1))).winner === 'shift';
      if (isOpen) reached.add(target);
    }
  }
  return [...reached];
}

export function coreOf(kernel) {
  return [...new Set(kernel.map(({ production, dot }) => `${production}.${dot}`))].sort().join(' ');
}

function firstSets(heads, bodies) {
  const first = new Map(heads.map((head) => [head, new Set()]));
  const firstOf = ([symbol, ...rest]) => {
    if (symbol === undefined) return [''];
    return [...(first.get(symbol) ?? [symbol])].flatMap((s) => (s === '' ? firstOf(rest) : s));
  };
  const size = () => [...first.values()].reduce((sum, set) => sum + set.size, 0);
  for (let before = -1; before < size();) {
    before = size();
    heads.forEach((head, p) => firstOf(bodies[p]).forEach((token) => first.get(head).add(token)));
  }
  return firstOf;
}

function choose(grammar, token, canShift, reductions) {
  const rivals = new Set([...(canShift ? ['shift'] : []), ...reductions]);
  let error;
  for (const production of reductions) {
    const [mine, theirs] = [grammar.productions[production], grammar.tokens[token]].map(
      ({ precedence }) => precedence,
    );
    if (!rivals.has('shift') || !mine || !theirs) continue;
    const lean = mine.level - theirs.level || { left: 1, right: -1, none: 0 }[theirs.associativity];
    if (lean >= 0) rivals.delete('shift');
    if (lean <= 0) rivals.delete(production);
    if (lean === 0) error = 'error';
  }
  return { winner: error ?? [...rivals][0], rivals: [...rivals] };
}

/** Runs both automata side by side, and lists where ours does not do what the canonical one does. */
export function departures(canonical, { states }, goal = 0) {
  const found = [];
  const numbers = new Map(canonical.map((state, number) => [state, number]));
  const pairs = new Map([[`${goal} ${goal}`, [canonical[goal], goal]]]);
  for (const [reference, id] of pairs.values()) {
    const { shifts, gotos, reductions, errors } = states[id];
    const follow = (symbol, target) => {
      const next = reference.moves.get(symbol);
      pairs.set(`${numbers.get(next)} ${target}`, [next, target]);
    };
    for (const [token, { winner }] of reference.actions) {
      const ours = [
        ...(shifts.has(token) ? ['shift'] : []),
        ...(errors.includes(token) ? ['error'] : []),
        ...reductions.filter((r) => r.lookaheads.includes(token)).map((r) => r.production),
      ];
      if (`${ours}` !== `${winner}`) found.push({ state: id, token, ours, winner });
      else if (winner === 'shift') follow(`t${token}`, shifts.get(token));
    }
    for (const [rule, target] of gotos) follow(`r${rule}`, target);
  }
  return found;
}
