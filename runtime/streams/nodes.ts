import { actionFor, applyAction } from '../parsing/builder.js';
import { NO_ACTIONS } from '../parsing/parse.js';
import type { Action, ActionMap, ParseOptions } from '../parsing/state.js';
import type { Streaming } from './push-parser.js';

/** The node types that can stand, however deep, inside any of these. */
function typesInside({ contents }: Streaming, outer: readonly number[]): Set<number> {
  const inside = new Set(outer.flatMap((index) => contents(index)));
  for (const index of inside) for (const inner of contents(index)) inside.add(inner);
  return inside;
}

/** Actions that send one type's nodes to a queue, and drop the nodes that no one will see. */
export function queueingActions(
  streaming: Streaming,
  wanted: string,
  options: ParseOptions,
  queue: unknown[],
): ActionMap {
  const { nodeTypes } = streaming;
  if (!nodeTypes.includes(wanted)) {
    throw new TypeError(`The grammar has no node type ${JSON.stringify(wanted)}`);
  }
  const own = (options.actions ?? NO_ACTIONS) as ActionMap;
  const all = [...nodeTypes.keys()];
  // A hook may be shown any node but the root.
  const hooked = options.hooks === undefined ? undefined : typesInside(streaming, all);
  const isSeen = (index: number): boolean =>
    nodeTypes[index] === wanted ||
    actionFor(own, nodeTypes[index]!) !== undefined ||
    hooked?.has(index) === true;
  const needed = typesInside(streaming, all.filter(isSeen));
  const send = (node: object): void => {
    const value = applyAction(own, wanted, node);
    if (value !== undefined) queue.push(value);
  };
  const entries = nodeTypes.map((type, index): [string, Action | undefined] => {
    const action = actionFor(own, type)?.bind(own);
    if (type === wanted) return [type, send];
    return [type, needed.has(index) ? action : (node) => void action?.(node)];
  });
  // Misspelt names stay, to be warned of.
  return { ...own, ...Object.fromEntries(entries.filter(([, action]) => action !== undefined)) };
}
