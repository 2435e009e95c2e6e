// DeRemer and Pennello's `digraph`, with an explicit stack in place of recursion.

import type { BitMatrix } from './bit-matrix.js';

const NO_EDGE = -1;
const UNSEEN = 0;
const FINISHED = 0x7fffffff;

/** A relation on the numbers below `size`, as a linked list of edges for each. */
export class Relation {
  readonly firstEdge: Int32Array;
  readonly nextEdge: number[] = [];
  readonly targets: number[] = [];

  constructor(size: number) {
    this.firstEdge = new Int32Array(size).fill(NO_EDGE);
  }

  add(from: number, to: number): void {
    this.nextEdge.push(this.firstEdge[from]!);
    this.firstEdge[from] = this.targets.push(to) - 1;
  }
}

/** Solves F(x) = F'(x) ∪ ⋃{ F(y) | x R y }. `sets` holds F' before and F afterwards. */
export function digraph(relation: Relation, sets: BitMatrix): void {
  const { nextEdge, targets } = relation;
  const pendingEdge = relation.firstEdge.slice();
  const size = pendingEdge.length;
  // As in Tarjan's algorithm: `open` holds the nodes whose component is not yet complete, and
  // `lowest` is the lowest place on it, counted from 1, that a node is known to reach.
  const open: number[] = [];
  const lowest = new Int32Array(size);
  const path: number[] = [];

  const enter = (node: number): void => {
    lowest[node] = open.push(node);
    path.push(node);
  };

  const closeComponent = (root: number): void => {
    let member;
    do {
      member = open.pop()!;
      lowest[member] = FINISHED;
      sets.addAll(member, sets, root);
    } while (member !== root);
  };

  for (let start = 0; start < size; start++) {
    if (lowest[start] !== UNSEEN) continue;
    enter(start);
    while (path.length > 0) {
      const node = path[path.length - 1]!;
      const edge = pendingEdge[node]!;
      if (edge === NO_EDGE) {
        path.pop();
        if (open[lowest[node]! - 1] === node) closeComponent(node);
        continue;
      }
      const target = targets[edge]!;
      if (lowest[target] === UNSEEN) {
        // The edge stays pending, to be taken again when the target is done.
        enter(target);
      } else {
        lowest[node] = Math.min(lowest[node]!, lowest[target]!);
        sets.addAll(node, sets, target);
        pendingEdge[node] = nextEdge[edge]!;
      }
    }
  }
}
