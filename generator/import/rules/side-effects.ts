// Warns of the parser's actions that had a say in what is accepted. Here they only build values.

import { Routines } from '../actions/routines.js';
import { isBracket, joined, spaced, type Word, wordsOf } from '../actions/words.js';
import type { Log } from '../log.js';
import { type Alternative, type OldGrammar, symbolsIn } from '../model.js';

const SIDE_EFFECTS: readonly (readonly [RegExp, string])[] = [
  [/\bYY(ERROR|ABORT|NOMEM)\b/, 'can refuse the input; throw from its new action to do that'],
  [/\bYYACCEPT\b/, 'can accept the input before its end, but here the rest must parse too'],
  [
    /\b(BEGIN[ (]|yy_(push|pop)_state\(|lexer\.(begin|pushState|popState|unput|input)\(|YYBACKUP\()/,
    'steers the scanner, which only tokens can do here',
  ],
];

export function warnOfSideEffects(grammar: OldGrammar, log: Log): void {
  const routines = grammar.tool === 'bison' ? new Routines(grammar.code, 'bison') : undefined;
  const last = lastRule(grammar);
  for (const { name, alternatives } of grammar.rules) {
    for (const alternative of alternatives) {
      for (const { text, place } of codeIn(alternative)) {
        const words = routines?.wordsOf(text) ?? wordsOf(text, false);
        const code = spaced(words);
        for (const [sign, doubt] of SIDE_EFFECTS) {
          if (sign.test(code)) log.warn(alternative, `this action ${doubt}`, place);
        }
        if (grammar.tool === 'jison' && name !== last && returns(words)) {
          log.warn(
            alternative,
            "this action's `return` ends the parse, but here the rest must parse too",
            place,
          );
        }
      }
    }
  }
}

/** The goal, unless something can follow it. */
function lastRule({ rules, goals: [goal] }: OldGrammar): string | undefined {
  const isInner = rules.some(({ name, alternatives }) =>
    alternatives.some(({ elements }) =>
      symbolsIn(name === goal ? elements.slice(0, -1) : elements).some((use) => use.name === goal),
    ),
  );
  return isInner ? undefined : goal;
}

function codeIn({ elements, action }: Alternative): NonNullable<Alternative['action']>[] {
  return [
    ...elements.flatMap((each) => (each.kind === 'action' ? [each.code] : [])),
    ...(action ? [action] : []),
  ];
}

/** Outside any function of its own. */
function returns(words: readonly Word[]): boolean {
  return words.some((word, at) => {
    const isBranch = /^(if|for|while|switch|catch)$/.test(
      joined(words.slice(Math.max(at - 2, 0), at - 1)),
    );
    const isBlock = at === 0 || isBranch || /^(else|try|do|;)$/.test(String(words[at - 1]));
    return word === 'return' || (isBracket(word, '{') && isBlock && returns(word.words));
  });
}
