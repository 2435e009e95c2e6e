// Warns of a token that hides the indentation from `%indent`, as `%skip /\s+/` does.

import { type Dfa, NO_STATE, tokensIf } from '../model/dfa.js';
import type { Diagnostic } from '../model/diagnostic.js';
import type { Layout, Token } from '../model/grammar.js';
import { classOf } from './alphabet.js';

const INDENTED_LINE = '\n ';

export function findSwallowedIndentation(
  { alphabet, starts, states }: Dfa,
  { newline }: Layout,
  tokens: readonly Token[],
): Diagnostic[] {
  const winners = tokens[newline]!.modes.flatMap((mode) => {
    let state = starts[mode]!.afterWord;
    for (const character of INDENTED_LINE) {
      if (state !== NO_STATE)
        state = states[state]!.next[classOf(alphabet, character.charCodeAt(0))]!;
    }
    return state === NO_STATE
      ? []
      : tokensIf(
          states[state]!,
          () => false,
          () => false,
        );
  });
  return [...new Set(winners)]
    .filter((token) => token === newline || tokens[token]!.skip)
    .map((token) => ({
      severity: 'warning',
      message: `token ${tokens[token]!.display} takes a line end with the spaces after it, so %indent can't see them`,
      span: tokens[token]!.span,
      notes: [{ message: 'skip blanks apart from line ends, as in %skip /[ \\t]+/;' }],
    }));
}
