// Hooks: the user's functions that are called at `#name`.

import { isShift, operandOf } from '../format.js';
import { positionOf } from '../input/positions.js';
import { actionOf } from '../tables/automata.js';
import type { Position } from '../types.js';
import { actionFor } from './builder.js';
import type { Extend } from './parse.js';
import type { ActionMap, ParserState } from './state.js';

export function callHook(parser: ParserState, name: string, offset: number): void {
  const { hooks } = parser.options;
  const hook =
    hooks &&
    (actionFor(hooks as ActionMap, name) as
      ((position: Position, latest: unknown) => void) | undefined);
  hook?.call(hooks, positionOf(parser.input, offset), parser.latest);
}

/** `names` is by production. */
export function useHooks(names: Readonly<Record<number, string>>): Extend {
  return (own) => {
    if (own.options.hooks === undefined) return;
    const inner = own.moves;
    own.moves = {
      ...inner,
      reduce(parser, production) {
        inner.reduce(parser, production);
        const name = names[production];
        if (name !== undefined) callHook(parser, name, parser.lastEnd);
      },
      // A hook may change what `reclassify` makes of the token.
      prepare(parser, token) {
        for (let action; !isShift((action = actionOf(parser.automata, parser.state, token)));) {
          parser.moves.reduce(parser, operandOf(action));
          if (parser.watched !== undefined && operandOf(action) in names) return false;
        }
        return true;
      },
    };
  };
}
