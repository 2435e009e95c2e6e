// The plain interpreter's parser: the unoptimised automaton, on stacks that are linked lists.

const MAX_MOVES = 10_000;

/** The stacks here never merge, so a grammar with hidden left recursion can have no end of them. */
export class TooManyStacks extends Error {}

/** What a state may do with a token, in order of preference: `true` to shift, or a production. */
function actionsOf({ automaton, grammar }, state, token) {
  const { shifts, reductions } = automaton.states[state];
  const conflict =
    grammar.glr && automaton.conflicts.find((each) => each.state === state && each.token === token);
  if (conflict) return [...(conflict.shift ? [true] : []), ...conflict.productions];
  if (shifts.has(token)) return [true];
  return reductions
    .filter(({ lookaheads }) => lookaheads.includes(token))
    .map(({ production }) => production);
}

export function reduce({ automaton, grammar }, top, index) {
  const production = grammar.productions[index];
  const parts = [];
  let stack = top;
  for (; parts.length < production.uses.length; stack = stack.below) parts.unshift(stack.tree);
  const state = automaton.states[stack.state].gotos.get(production.rule);
  return { state, tree: { production, parts }, below: stack };
}

export const ruleOf = ({ grammar }, production) =>
  grammar.rules[grammar.productions[production].rule];

function keyOf(stack) {
  let key = '';
  for (let entry = stack; entry !== undefined; entry = entry.below) key += ` ${entry.state}`;
  return key;
}

/** The stacks after a token, best first. */
export function advance(analysis, stacks, lexeme, afterBreak = false) {
  const results = [];
  const seen = new Set();
  const pending = stacks.map((stack) => [stack]).reverse();
  for (let moves = 0; pending.length > 0; moves++) {
    if (moves === MAX_MOVES && analysis.grammar.glr) throw new TooManyStacks();
    if (moves === MAX_MOVES) break;
    const [stack, action] = pending.pop();
    if (action === true) {
      const state = analysis.automaton.states[stack.state].shifts.get(lexeme.token);
      results.push({ state, tree: lexeme, below: stack });
    } else if (action !== undefined) {
      if (!afterBreak || !ruleOf(analysis, action).noBreak)
        pending.push([reduce(analysis, stack, action)]);
    } else if (!analysis.grammar.glr || seen.size < seen.add(keyOf(stack)).size) {
      pending.push(
        ...actionsOf(analysis, stack.state, lexeme.token)
          .map((each) => [stack, each])
          .reverse(),
      );
    }
  }
  return results;
}

/** The production that a state reduces before a token, or with none, whatever comes next. */
export function nextReduction(analysis, { state }, token) {
  if (token !== undefined)
    return actionsOf(analysis, state, token).find((action) => action !== true);
  const { shifts, reductions, errors } = analysis.automaton.states[state];
  const used = reductions.filter(({ lookaheads }) => lookaheads.length > 0);
  const isEager =
    used.length === 1 &&
    shifts.size + errors.length === 0 &&
    !ruleOf(analysis, used[0].production).noBreak;
  return isEager ? used[0].production : undefined;
}
