// What the commands do differently for a grammar with `%counted`.

import type { Grammar } from '../model/grammar.js';

/** A counted body may hold any bytes, so only the parser can tell which must be UTF-8. */
export function takesAnyBytes({ tokens }: Grammar): boolean {
  return tokens.some(({ counted }) => counted);
}

/**
 * Changes a finished tree, since JSON would spell a `Uint8Array` as an object. Actions won't do:
 * a root with one loses its repairs, and a stream keeps all that lies inside one.
 */
export function withBytesAsArrays(root: object): object {
  const pending = [root as Record<string, unknown>];
  for (let part; (part = pending.pop());) {
    for (const [key, value] of Object.entries(part)) {
      if (value instanceof Uint8Array) part[key] = [...value];
      else if (value instanceof Object) pending.push(value as typeof part);
    }
  }
  return root;
}
