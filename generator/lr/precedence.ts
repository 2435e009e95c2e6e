// How precedence chooses between the actions that one state has for one token.

import type { Grammar, ProductionId, TokenId } from '../model/grammar.js';

export interface Actions {
  readonly shift: boolean;
  /** Ascending. */
  readonly productions: readonly ProductionId[];
}

export interface Survivors extends Actions {
  /** `^^` made the token an error, whatever else is left. */
  readonly error: boolean;
}

/**
 * As in Bison, each reduction in turn meets the shift, for as long as there is one. Of those left,
 * an error wins, then the shift, then the first reduction.
 */
export function applyPrecedence(grammar: Grammar, token: TokenId, actions: Actions): Survivors {
  const ofToken = grammar.tokens[token]!.precedence;
  const productions: ProductionId[] = [];
  let { shift } = actions;
  let error = false;
  for (const production of actions.productions) {
    const ofProduction = grammar.productions[production]!.precedence;
    if (!shift || !ofToken || !ofProduction) {
      productions.push(production);
      continue;
    }
    const tie = ofProduction.level === ofToken.level ? ofToken.associativity : undefined;
    if (ofProduction.level > ofToken.level || tie === 'left') {
      shift = false;
      productions.push(production);
    } else if (tie === 'none') {
      shift = false;
      error = true;
    }
  }
  return { shift, productions, error };
}
