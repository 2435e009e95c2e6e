// A plain interpreter of the unoptimised automata: whole strings only, a full parse tree first, and
// the nodes from that. It shares no code with the plan, the emitter or the runtime.

import { startAt, step, tokensAt } from '../scanner/support.js';

const END = 0;
const ERROR = 1;

/** The longest match at an offset, among the tokens that `allows` lets through. */
function scan({ dfa, grammar }, text, start, mode, allows) {
  let state = startAt(dfa.starts[mode], text, start);
  let best;
  for (let end = start; state >= 0;) {
    const token = tokensAt(dfa, state, text, end).find(
      (each) => !grammar.tokens[each].contextual || allows(each),
    );
    if (token !== undefined) best = { token, start, end };
    if (end === text.length) break;
    const codePoint = text.codePointAt(end);
    state = step(dfa, state, codePoint);
    end += codePoint > 0xffff ? 2 : 1;
  }
  return best;
}

/** The stack after a token, or nothing. A stack is a linked list, so trying costs nothing. */
function advance({ automaton, grammar }, stack, lexeme) {
  for (let moves = 0; moves < 10_000; moves++) {
    const { shifts, reductions } = automaton.states[stack.state];
    if (shifts.has(lexeme.token))
      return { state: shifts.get(lexeme.token), tree: lexeme, below: stack };
    const reduction = reductions.find(({ lookaheads }) => lookaheads.includes(lexeme.token));
    if (reduction === undefined) break;
    const production = grammar.productions[reduction.production];
    const parts = [];
    for (; parts.length < production.uses.length; stack = stack.below) parts.unshift(stack.tree);
    const state = automaton.states[stack.state].gotos.get(production.rule);
    stack = { state, tree: { production, parts }, below: stack };
  }
  return undefined;
}

function buildNodes({ grammar }, text, root) {
  let lastEnd = 0;
  /** The nodes that a tree hands up, each with its field, and where its first token starts. */
  function visit({ production, parts }) {
    const items = [];
    let start;
    production.uses.forEach((use, place) => {
      const part = parts[place];
      if (use.kind === 'rule') {
        const inner = visit(part);
        const keepsFields = grammar.rules[use.rule].carriesFields;
        start ??= inner.start;
        items.push(
          ...inner.items.map(({ field, node }) => ({
            field: keepsFields ? field : use.field,
            node,
          })),
        );
      } else if (use.token !== END) {
        start ??= part.start;
        lastEnd = part.end;
        const leaf = {
          type: use.leaf,
          start: part.start,
          end: part.end,
          text: text.slice(part.start, part.end),
        };
        if (use.leaf !== undefined) items.push({ field: use.field, node: leaf });
      }
    });
    if (production.node === undefined) return { items, start };
    const { type, form } = production.node;
    const node = { type, start: start ?? lastEnd, end: lastEnd };
    if (form === 'leaf') node.text = text.slice(node.start, node.end);
    if (form === 'children') node.children = items.map((item) => item.node);
    for (const { name, count } of form === 'fields'
      ? grammar.nodeTypes.find((each) => each.name === type).fields
      : []) {
      const own = items.filter(({ field }) => field === name).map((item) => item.node);
      node[name] = count === 'many' ? own : own[0];
    }
    return { items: [{ node }], start };
  }
  return visit(root).items[0].node;
}

/** Gives `{ root, tokens }`, or `{ offset, expected, tokens }` for the first error. */
export function interpret(analysis, text) {
  const { grammar } = analysis;
  const modes = [0];
  const tokens = [];
  let stack = { state: 0 };
  const allows = (token) => advance(analysis, stack, { token }) !== undefined;
  const fail = (offset) => {
    const expected = grammar.tokens.filter((_, token) => token > ERROR && allows(token));
    return { offset, expected: expected.map(({ name }) => name), tokens };
  };
  for (let at = 0; at < text.length;) {
    const lexeme = scan(analysis, text, at, modes.at(-1), allows);
    if (lexeme === undefined) return fail(at);
    const { name, skip, modeChanges } = grammar.tokens[lexeme.token];
    if (!skip) {
      const next = advance(analysis, stack, lexeme);
      if (next === undefined) return fail(at);
      stack = next;
      tokens.push({ type: name, text: text.slice(at, lexeme.end), start: at, end: lexeme.end });
    }
    for (const { kind, mode } of modeChanges[modes.at(-1)]) {
      if (kind === 'push') modes.push(mode);
      else if (modes.length > 1) modes.pop();
    }
    at = lexeme.end;
  }
  const done = advance(analysis, stack, { token: END });
  if (done === undefined) return fail(text.length);
  const tree = { production: grammar.productions[0], parts: [done.below.tree, done.tree] };
  return { root: buildNodes(analysis, text, tree), tokens };
}
