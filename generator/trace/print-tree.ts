// Nodes as text, in pieces. Nothing here recurses without a way out, so any depth can be printed,
// and no text is escaped in one go, since that can make it longer than any string may be.

import type { Repair, Spanned } from '../../runtime/index.js';
import { escapeControls, type SourceText } from '../../terminal/index.js';

export interface Label {
  readonly type: string;
  /** A leaf's text, or else a field of that name. */
  readonly text?: unknown;
}

export interface TreeNode extends Label, Spanned {}

/** What a tree is made of: nodes, and what recovery did, which stands among a node's children. */
type Entry = TreeNode | Repair;

export interface Tree {
  readonly root: TreeNode;
  readonly childrenOf: (node: TreeNode) => readonly unknown[];
  readonly source: SourceText;
}

const SLICE_LENGTH = 1 << 16;

/** No surrogate pair is cut. */
function* slicesOf(text: string): Generator<string> {
  for (let start = 0, end; start < text.length; start = end) {
    end = start + SLICE_LENGTH;
    if (text.codePointAt(end - 1)! > 0xffff) end++;
    yield text.slice(start, end);
  }
}

/** A line of `lead` and then `type (text)`, or just `type`. */
export function labelLine(lead: string, { type, text }: Label): Iterable<string> {
  const head = lead + escapeControls(type);
  if (typeof text !== 'string') return [`${head}\n`];
  if (text.length <= SLICE_LENGTH) return [`${head} (${escapeControls(text)})\n`];
  return (function* () {
    yield `${head} (`;
    for (const slice of slicesOf(text)) yield escapeControls(slice);
    yield ')\n';
  })();
}

/** Each entry before those below it, in source order. */
export function* labelsOf({
  root,
  childrenOf,
  source,
}: Tree): Generator<{ label: Label; depth: number }> {
  const pending: { entry: Entry; depth: number }[] = [{ entry: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { entry, depth } = next;
    if (!('type' in entry)) {
      const text = entry.token ?? source.excerpt(entry)?.marked ?? '...';
      yield { label: { type: `!${entry.kind}`, text }, depth };
      continue;
    }
    yield { label: entry, depth };
    const children = childrenOf(entry) as readonly TreeNode[];
    const below = entry.repairs
      ? [...entry.repairs, ...children].sort((first, second) => first.start - second.start)
      : children;
    for (const child of below.toReversed()) pending.push({ entry: child, depth: depth + 1 });
  }
}

/** One node a line, one more space a level. */
export function* treeLines(tree: Tree): Generator<string> {
  for (const { label, depth } of labelsOf(tree)) yield* labelLine(' '.repeat(depth), label);
}

/** One line of JSON. */
export function* jsonLine(root: object): Generator<string> {
  // Our escapes are JSON's too, and cover characters that `stringify` leaves raw.
  for (const piece of jsonPieces(root)) {
    for (const slice of slicesOf(piece)) yield escapeControls(slice);
  }
  yield '\n';
}

function jsonPieces(root: object): Iterable<string> {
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
    if (typeof value === 'string') yield* stringPieces(value);
    else yield typeof value === 'object' && value !== null ? value : JSON.stringify(value);
    separator = ',';
  }
  yield isArray ? ']' : '}';
}

function* stringPieces(text: string): Generator<string> {
  yield '"';
  for (const slice of slicesOf(text)) yield JSON.stringify(slice).slice(1, -1);
  yield '"';
}
