// Random input for any grammar: derives tokens from its rules, and spells them by walking its DFA.

import { lengthOf, shortestDerivations } from '../../dist/generator/plan/derivations.js';

const CHARACTERS = [
  ...Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index)),
  ...'\t\n\r\u00e9\u03bb\u2028\u20ac\u{1f600}',
];

/** By token: some texts that it matches. */
function spellings({ dfa, grammar }, random) {
  const { rangeStarts, rangeClasses } = dfa.alphabet;
  const classes = CHARACTERS.map(
    (character) =>
      rangeClasses[rangeStarts.findLastIndex((start) => start <= character.codePointAt(0))],
  );
  const texts = grammar.tokens.map(() => []);
  const moves = dfa.states.map(({ next }) => {
    const byTarget = new Map();
    classes.forEach((each, index) =>
      byTarget.set(next[each], [...(byTarget.get(next[each]) ?? []), CHARACTERS[index]]),
    );
    return [...byTarget].filter(([target]) => target >= 0);
  });
  const note = (state, text) =>
    dfa.states[state].accepts.forEach(({ token }) => texts[token].push(text));
  const shortest = new Map(dfa.starts.map(({ lineStart }) => [lineStart, '']));
  shortest.delete(-1);
  for (const [first, prefix] of shortest) {
    note(first, prefix);
    for (const [target, characters] of moves[first]) {
      if (!shortest.has(target)) shortest.set(target, prefix + random.pick(characters));
    }
    for (let walk = 0; walk < 8; walk++) {
      for (let state = first, text = prefix; moves[state].length > 0 && text.length < 20;) {
        const [target, characters] = random.pick(moves[state]);
        note((state = target), (text += random.pick(characters)));
      }
    }
  }
  return texts;
}

export function sentenceMaker(analysis, random) {
  const { grammar } = analysis;
  const texts = spellings(analysis, random);
  const isSpellable = ({ uses }) =>
    uses.every((use) => use.kind === 'rule' || texts[use.token].length > 0);
  const productions = grammar.productions.filter(isSpellable);
  const { lengths, productions: shortest } = shortestDerivations({ ...grammar, productions });
  const choices = grammar.rules.map((_, rule) => productions.filter((each) => each.rule === rule));
  const isPlainSkip = ({ skip, modes, modeChanges }) =>
    skip && modes.includes(0) && modeChanges[0].length === 0;
  const gaps = texts.filter((_, token) => isPlainSkip(grammar.tokens[token])).flat();
  const space = gaps.length > 0 ? ' ' : '';

  function derive(uses, budget, tokens) {
    for (const use of uses) {
      if (tokens.length > 150) budget = 0;
      if (use.kind === 'token') {
        tokens.push(use.token);
        continue;
      }
      const fitting = choices[use.rule].filter((each) => lengthOf(each.uses, lengths) <= budget);
      const production = random.pick(fitting) ?? productions[shortest[use.rule]];
      derive(production?.uses ?? [], budget - 1 - random.below(3), tokens);
    }
    return tokens;
  }

  function spell(tokens) {
    const gap = (token) => {
      if (!grammar.tokens[token].modes.includes(0)) return '';
      return random.below(12) === 0 && gaps.length > 0 ? `${space}${random.pick(gaps)}\n` : space;
    };
    return tokens.map((token) => gap(token) + (random.pick(texts[token]) ?? '')).join('');
  }

  return {
    /** Mostly valid: precedence, or tokens that run together, can spoil it. */
    sentence: (budget) => spell(derive(grammar.productions[0].uses.slice(0, 1), budget, [])),
    spoil(text) {
      const characters = [...text];
      const added = random.pick([
        '',
        random.pick(CHARACTERS),
        random.pick(random.pick(texts)) ?? '',
      ]);
      characters.splice(random.below(characters.length + 1), random.below(4), added);
      return characters.join('');
    },
  };
}
