// A tree as rows that fold.

import type { Span } from '../../../generator/model/diagnostic.js';
import { escapeControls } from '../../../terminal/characters.js';
import { NODE_FORMS, type FlatTree } from '../protocol.js';
import { element } from './dom.js';
import type { Rows } from './row-list.js';
import { quote, spanAt } from './spans.js';

/** Deep down in a tree, the levels that all rows in sight share are left out but for these. */
const MAX_SHARED_LEVELS = 12;
const MAX_LEVELS = 60;

export class TreeRows implements Rows {
  readonly #tree: FlatTree;
  readonly #input: string;
  /** By node: the first that is not below it. */
  readonly #after: Int32Array;
  /** By start and depth, so that a fold outlives most edits. */
  readonly #closed: Set<string>;
  /** By row. */
  #nodes: number[] = [];

  constructor(tree: FlatTree, input: string, closed: Set<string>) {
    this.#tree = tree;
    this.#input = input;
    this.#closed = closed;
    const { depths } = tree;
    this.#after = new Int32Array(depths.length).fill(depths.length);
    const open: number[] = [];
    depths.forEach((depth, node) => {
      while (open.length > depth) this.#after[open.pop()!] = node;
      open.push(node);
    });
    this.#layOut();
  }

  get count(): number {
    return this.#nodes.length;
  }

  draw(first: number, end: number): HTMLElement[] {
    const nodes = this.#nodes.slice(first, end);
    const least = Math.min(...nodes.map((node) => this.#tree.depths[node]!));
    return nodes.map((node) => this.#drawNode(node, Math.max(least - MAX_SHARED_LEVELS, 0)));
  }

  spanOf(row: number): Span {
    return spanAt(this.#tree, this.#nodes[row]!);
  }

  /** The innermost node there, which is brought out of any fold. */
  rowAt(offset: number): number {
    const { starts, ends } = this.#tree;
    const closedBefore = this.#closed.size;
    let node = 0;
    for (;;) {
      let best: number | undefined;
      for (let child = node + 1; child < this.#after[node]!; child = this.#after[child]!) {
        if (starts[child]! > offset) break;
        if (offset <= ends[child]!) best = child;
      }
      if (best === undefined) break;
      if (closedBefore > 0) this.#closed.delete(this.#keyOf(node));
      node = best;
    }
    if (this.#closed.size < closedBefore) this.#layOut();
    return this.#nodes.indexOf(node);
  }

  fold(row: number, wish: 'close' | 'open' | 'toggle'): number {
    const node = this.#nodes[row]!;
    const isOpen = this.#isBranch(node) && !this.#isClosed(node);
    if (wish === 'open' && isOpen) return row + 1;
    if (wish === 'close' && !isOpen) {
      return this.#nodes.findLastIndex((other) => other < node && this.#after[other]! > node);
    }
    if (isOpen) this.#closed.add(this.#keyOf(node));
    else this.#closed.delete(this.#keyOf(node));
    this.#layOut();
    return row;
  }

  #layOut(): void {
    this.#nodes = [];
    for (let node = 0; node < this.#after.length;) {
      this.#nodes.push(node);
      node = this.#isClosed(node) ? this.#after[node]! : node + 1;
    }
  }

  #keyOf(node: number): string {
    return `${this.#tree.starts[node]} ${this.#tree.depths[node]}`;
  }

  #isBranch(node: number): boolean {
    return this.#after[node]! > node + 1;
  }

  #isClosed(node: number): boolean {
    return this.#closed.size > 0 && this.#isBranch(node) && this.#closed.has(this.#keyOf(node));
  }

  #drawNode(node: number, hiddenLevels: number): HTMLElement {
    const { depths, forms, types, fields, names } = this.#tree;
    const form = NODE_FORMS[forms[node]!]!;
    const span = spanAt(this.#tree, node);
    const [type, field] = [escapeControls(names[types[node]!]!), names[fields[node]!]];
    const indent = element('span', 'indent');
    indent.style.setProperty(
      '--levels',
      String(Math.min(depths[node]! - hiddenLevels, MAX_LEVELS)),
    );
    const row = element(
      'div',
      'row',
      indent,
      element('span', this.#isBranch(node) ? 'twist' : 'stub'),
    );
    row.ariaLevel = String(depths[node]! + 1);
    if (this.#isBranch(node)) row.ariaExpanded = String(!this.#isClosed(node));

    if (field) row.append(element('span', 'is-field', `${field}: `));
    const text = (): string => quote(this.#input, span);
    if (form === 'inserted')
      row.append(element('span', 'repair', 'inserted '), element('span', 'inserted', type));
    else if (form === 'skipped')
      row.append(element('span', 'repair', 'skipped '), element('span', 'skipped', text()));
    else row.append(element('span', 'is-node', type));
    if (form === 'leaf' && span.end > span.start) row.append(' ', element('span', 'text', text()));
    row.append(element('span', 'place', ` ${span.start}–${span.end}`));
    return row;
  }
}
