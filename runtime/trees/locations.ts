// The option `locations`. It stands in for the user's actions, so it costs nothing when off.

import { positionOf } from '../input/positions.js';
import { actionFor } from '../parsing/builder.js';
import type { Extend } from '../parsing/parse.js';
import type { Action } from '../parsing/state.js';
import type { SourceLocation, Spanned } from '../types.js';

type LineAndColumn = SourceLocation['start'];

/** Without `nodeTypes`, the grammar has a field of that name. */
export function useLocations(nodeTypes?: readonly string[]): Extend {
  return (parser) => {
    const { actions, options } = parser;
    if (!options.locations) return;
    if (nodeTypes === undefined)
      throw new TypeError("locations would overwrite the grammar's field 'loc'");
    const placeOf = (offset: number): LineAndColumn => {
      const { line, column } = positionOf(parser.input, offset);
      return { line, column };
    };
    // A node mostly ends where its last child does, and often starts there too.
    let lastStart = -1;
    let lastEnd = -1;
    let start: LineAndColumn;
    let end: LineAndColumn;
    // After a rollback, an offset may stand for another place.
    let { input } = parser;
    const locating = nodeTypes.map((type): [string, Action] => {
      const action = actionFor(actions, type);
      const locate = (node: Spanned & { loc?: SourceLocation }): unknown => {
        if (input !== parser.input) [input, lastStart, lastEnd] = [parser.input, -1, -1];
        if (node.start !== lastStart) start = placeOf((lastStart = node.start));
        if (node.end !== lastEnd) end = placeOf((lastEnd = node.end));
        node.loc = { start, end };
        return action === undefined ? node : action.call(actions, node);
      };
      return [type, locate as Action];
    });
    parser.actions = Object.fromEntries(locating);
  };
}
