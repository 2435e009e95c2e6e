import type { Spanned } from '../types.js';

function byPlace(a: Spanned, b: Spanned): number {
  return a.start - b.start || a.end - b.end;
}

/** A node's children, in source order. `isNode` can leave out what actions put in their place. */
export function listChildren(node: object, isNode?: (child: unknown) => boolean): unknown[] {
  let children: Spanned[] = [];
  for (const key of Object.keys(node)) {
    const value = (node as Record<string, unknown>)[key];
    if (key === 'repairs' || typeof value !== 'object' || value === null) continue;
    if (key === 'bytes' && ArrayBuffer.isView(value)) continue;
    if (key === 'loc' && typeof (value as Spanned).start === 'object') continue;
    if (!Array.isArray(value)) children.push(value as Spanned);
    else for (const child of value as Spanned[]) children.push(child);
  }
  if (isNode !== undefined) children = children.filter(isNode);
  // Fields are mostly in order already, and `sort` costs much even then.
  const ordered = children.every((child, i) => i === 0 || byPlace(children[i - 1]!, child) <= 0);
  return ordered ? children : children.sort(byPlace);
}
