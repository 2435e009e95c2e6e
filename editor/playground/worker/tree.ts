// Parses with recovery, and flattens the tree. Nothing recurses, so any depth can be shown.

import { ParseError, type Repair, type Spanned } from '../../../runtime/index.js';
import { NODE_FORMS, type FlatTree, type InputError, type Parse } from '../protocol.js';
import { emptyColumns, MAX_ERRORS, MAX_ROWS, NameTable, packColumns, type Trial } from './trial.js';

interface TreeNode extends Spanned {
  readonly type: string;
}

interface Entry {
  readonly item: TreeNode | Repair;
  readonly field: string;
  readonly depth: number;
}

export function parseInput({ parser, input, options }: Trial): Omit<Parse, 'tokens'> {
  const errors: InputError[] = [];
  const note = ({ offset, endOffset, reason }: ParseError): void =>
    void errors.push({ start: offset, end: endOffset, message: reason });
  const onError = (error: ParseError): void => {
    if (errors.length + 1 === MAX_ERRORS) throw error;
    note(error);
  };
  let root: TreeNode | undefined;
  try {
    root = parser.parse(input, { ...options, onError }) as TreeNode;
  } catch (error) {
    // A limit or a dead end stops even recovery.
    if (!(error instanceof ParseError)) throw error;
    note(error);
  }
  return { errors, tree: flatten(root) };
}

function flatten(root: TreeNode | undefined): FlatTree {
  const columns = emptyColumns('starts', 'ends', 'depths', 'forms', 'types', 'fields');
  const table = new NameTable();
  const pending: Entry[] = root ? [{ item: root, field: '', depth: 0 }] : [];
  while (pending.length > 0 && columns.starts.length < MAX_ROWS) {
    const { item, field, depth } = pending.pop()!;
    const isNode = 'type' in item;
    const form = !isNode ? item.kind : isLeaf(item) ? 'leaf' : 'branch';
    columns.starts.push(item.start);
    columns.ends.push(item.end);
    columns.depths.push(depth);
    columns.forms.push(NODE_FORMS.indexOf(form));
    columns.types.push(table.idOf(isNode ? item.type : (item.token ?? '')));
    columns.fields.push(table.idOf(field));
    if (isNode) for (const entry of entriesUnder(item, depth + 1).reverse()) pending.push(entry);
  }
  return { ...packColumns(columns), names: table.names, isCut: pending.length > 0 };
}

/** A field may be called `text` too. */
function isLeaf(node: TreeNode): boolean {
  return 'text' in node && typeof node.text === 'string';
}

/** Its repairs and its children, with the fields that hold them, in source order. */
function entriesUnder(node: TreeNode, depth: number): Entry[] {
  const entries: Entry[] = [];
  for (const [key, value] of Object.entries(node) as [string, unknown][]) {
    // A counted token's leaf also has its bytes.
    if (typeof value !== 'object' || value === null || value instanceof Uint8Array) continue;
    const field = key === 'children' || key === 'repairs' ? '' : key;
    for (const item of Array.isArray(value) ? value : [value]) entries.push({ item, field, depth });
  }
  return entries.sort((a, b) => a.item.start - b.item.start || a.item.end - b.item.end);
}
