import { actionFor } from '../parsing/builder.js';
import type { ActionMap } from '../parsing/state.js';
import type { Handler } from '../types.js';
import { listChildren } from './children.js';

type Walked = { readonly type: string };

/** Visits a tree in source order. It keeps its own stack, so any depth will do. */
export function walkTree(nodeTypes: readonly string[], root: object, visitor: object): void {
  const handlers = new Map<string, Handler<Walked, Walked> | undefined>(Object.entries(visitor));
  for (const [type, handler] of handlers) {
    if (nodeTypes.includes(type)) continue;
    // Anything else is the visitor's own data.
    if (typeof handler === 'function' || (handler?.enter ?? handler?.leave))
      throw new TypeError(`The grammar has no node type ${JSON.stringify(type)}`);
    handlers.delete(type);
  }
  for (const type of nodeTypes)
    handlers.set(type, handlers.get(type) ?? actionFor(visitor as ActionMap, type));

  const isNode = (child: unknown): boolean => handlers.has((child as Walked)?.type);
  const open: Walked[] = [];
  /** `undefined` stands where the innermost open node ends. */
  const pending = [root as Walked | undefined];
  let skips: boolean;
  const skip = (): void => void (skips = true);
  while (pending.length > 0) {
    const next = pending.pop();
    const node = next ?? open.pop()!;
    const handler = handlers.get(node.type);
    const visit = { parent: open.at(-1), skip };
    skips = false;
    if (typeof handler === 'object') handler[next ? 'enter' : 'leave']?.(node, visit);
    else if (next) handler?.call(visitor, node, visit);
    if (next === undefined) continue;
    open.push(node);
    pending.push(undefined);
    const children = skips ? [] : (listChildren(node, isNode) as Walked[]);
    for (let i = children.length; i-- > 0;) pending.push(children[i]);
  }
}
