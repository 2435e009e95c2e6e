// Nodes as text, in pieces. Nothing here recurses without a way out, so any depth can be printed.

import type { Repair, Spanned } from '../../runtime/index.js';
import { escapeControls, type SourceText } from '../../terminal/index.js';

export interface TreeNode extends Spanned {
  readonly type: string;
  readonly text?: string;
}

/** `type (text)`, on one line. */
export function describeLeaf(type: string, text: string): string {
  return escapeControls(`${type} (${text})`);
}

/** One node a line, one more space a level. What recovery did stands among a node's children. */
export function* treeLines(
  root: TreeNode,
  childrenOf: (node: TreeNode) => readonly TreeNode[],
  source: SourceText,
): Generator<string> {
  const pending: { entry: TreeNode | Repair; depth: number }[] = [{ entry: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { entry, depth } = next;
    yield `${' '.repeat(depth)}${describeEntry(entry, source)}\n`;
    if (!('type' in entry)) continue;
    const children = childrenOf(entry);
    const below = entry.repairs
      ? [...entry.repairs, ...children].sort((first, second) => first.start - second.start)
      : children;
    for (const child of below.toReversed()) pending.push({ entry: child, depth: depth + 1 });
  }
}

function describeEntry(entry: TreeNode | Repair, source: SourceText): string {
  if (!('type' in entry)) {
    return describeLeaf(`!${entry.kind}`, entry.token ?? source.excerpt(entry)?.marked ?? '...');
  }
  const { type, text } = entry;
  return text === undefined ? escapeControls(type) : describeLeaf(type, text);
}

/** One line of JSON. */
export function* jsonLine(root: TreeNode): Generator<string> {
  // Our escapes are JSON's too, and cover characters that `stringify` leaves raw.
  for (const piece of jsonPieces(root)) yield escapeControls(piece);
  yield '\n';
}

function jsonPieces(root: TreeNode): Iterable<string> {
  try {
    return [JSON.stringify(root)];
  } catch (error) {
    // The tree is too deep for the stack, or too long for one string.
    if (error instanceof RangeError) return hugeJsonPieces(root);
    throw error;
  }
}

function* hugeJsonPieces(root: object): Generator<string> {
  const open = [partsOf(root)];
  while (open.length > 0) {
    const { done, value } = open.at(-1)!.next();
    if (done) open.pop();
    else if (typeof value === 'string') yield value;
    else open.push(partsOf(value));
  }
}

/** An array or object as pieces of JSON, with those nested in it left for the caller. */
function* partsOf(container: object): Generator<string | object, undefined> {
  const isArray = Array.isArray(container);
  let separator = '';
  yield isArray ? '[' : '{';
  for (const [key, value] of Object.entries(container) as [string, unknown][]) {
    if (value === undefined) continue;
    yield isArray ? separator : `${separator}${JSON.stringify(key)}:`;
    yield typeof value === 'object' && value !== null ? value : JSON.stringify(value);
    separator = ',';
  }
  yield isArray ? ']' : '}';
}
