// The baseline: a plain table interpreter, for grammars with no modes, anchors or contextual tokens.

const NONE = -1;
const END_TOKEN = 0;

/** Dense tables. An action is 0 for an error, a state to shift to, or minus a production. */
export function denseTables({ grammar, dfa, automaton }) {
  const { classCount, rangeStarts, rangeClasses } = dfa.alphabet;
  const classes = new Uint8Array(0x110000);
  rangeStarts.forEach((start, at) => classes.fill(rangeClasses[at], start, rangeStarts[at + 1]));

  const tokenCount = grammar.tokens.length;
  const ruleCount = grammar.rules.length;
  const actions = new Int16Array(automaton.states.length * tokenCount);
  const gotos = new Int16Array(automaton.states.length * ruleCount);
  automaton.states.forEach((state, id) => {
    for (const [token, target] of state.shifts) actions[id * tokenCount + token] = target;
    for (const [rule, target] of state.gotos) gotos[id * ruleCount + rule] = target;
    for (const { production, lookaheads } of state.reductions) {
      for (const token of lookaheads) actions[id * tokenCount + token] = -production;
    }
  });
  return {
    classes,
    classCount,
    scanStart: dfa.starts[0].midLine,
    moves: Int16Array.from(dfa.states.flatMap(({ next }) => Array.from(next))),
    accepts: Int16Array.from(dfa.states, ({ accepts }) => accepts[0]?.token ?? NONE),
    skips: Uint8Array.from(grammar.tokens, ({ skip }) => Number(skip)),
    tokenCount,
    ruleCount,
    actions,
    gotos,
    lengths: Uint8Array.from(grammar.productions, ({ uses }) => uses.length),
    rules: Int16Array.from(grammar.productions, ({ rule }) => rule),
  };
}

/** Returns a function that tells whether a string is valid. */
export function interpreter(tables) {
  const { classes, classCount, scanStart, moves, accepts, skips } = tables;
  const { tokenCount, ruleCount, actions, gotos, lengths, rules } = tables;

  return function recognize(text) {
    let stack = new Int16Array(256);
    let top = 0;
    let state = 0;
    let position = 0;
    for (;;) {
      let token = position < text.length ? NONE : END_TOKEN;
      for (let at = position, scanState = scanStart; at < text.length;) {
        let code = text.charCodeAt(at++);
        if (code >= 0xd800 && (code = text.codePointAt(at - 1)) > 0xffff) at++;
        scanState = moves[scanState * classCount + classes[code]];
        if (scanState === NONE) break;
        if (accepts[scanState] !== NONE) {
          token = accepts[scanState];
          position = at;
        }
      }
      if (token === NONE) return false;
      if (skips[token] === 1) continue;

      let action;
      do {
        action = actions[state * tokenCount + token];
        if (action === 0) return false;
        if (action > 0) {
          state = action;
        } else {
          top -= lengths[-action];
          state = gotos[stack[top] * ruleCount + rules[-action]];
        }
        if (++top === stack.length) {
          const larger = new Int16Array(top * 2);
          larger.set(stack);
          stack = larger;
        }
        stack[top] = state;
      } while (action < 0);
      if (token === END_TOKEN) return true;
    }
  };
}
