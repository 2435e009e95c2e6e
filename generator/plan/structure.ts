// Finds the blocks and loops that stand in for `goto` in a graph, by its dominator tree (as in
// Ramsey's "Beyond Relooper"). Afterwards each edge is known to be one of four kinds.

/** `irreducible` edges enter a loop other than by its head, so no `break` or `continue` fits. */
export type Jump = 'inline' | 'break' | 'continue' | 'irreducible';

export interface Structure {
  jump(from: number, to: number): Jump;
  isLoopHead(node: number): boolean;
  /** The nodes with several ways in that this one is the nearest dominator of, in code order. */
  joinsUnder(node: number): readonly number[];
}

/** `successors` lists a node once for each edge to it. */
export function findStructure(
  root: number,
  successors: (node: number) => readonly number[],
): Structure {
  const postorder: number[] = [];
  const visited = new Set<number>();
  (function visit(node: number): void {
    visited.add(node);
    for (const next of successors(node).toReversed()) if (!visited.has(next)) visit(next);
    postorder.push(node);
  })(root);
  const order = postorder.reverse();
  const ranks = new Map(order.map((node, rank) => [node, rank]));
  const isForward = (from: number, to: number): boolean => ranks.get(to)! > ranks.get(from)!;

  // Without the backward edges the graph has no cycle, so one pass in order finds its dominators.
  const dominators = new Map<number, number>();
  const entries = new Map<number, number>();
  const commonDominator = (a: number, b: number): number => {
    while (a !== b) {
      if (isForward(a, b)) b = dominators.get(b)!;
      else a = dominators.get(a)!;
    }
    return a;
  };
  for (const from of order) {
    for (const to of successors(from).filter((next) => isForward(from, next))) {
      dominators.set(to, commonDominator(dominators.get(to) ?? from, from));
      entries.set(to, (entries.get(to) ?? 0) + 1);
    }
  }

  const jump = (from: number, to: number): Jump => {
    if (isForward(from, to)) return entries.get(to)! > 1 ? 'break' : 'inline';
    return commonDominator(from, to) === to ? 'continue' : 'irreducible';
  };
  const loopHeads = new Set(
    order.flatMap((from) => successors(from).filter((to) => jump(from, to) === 'continue')),
  );
  return {
    jump,
    isLoopHead: (node) => loopHeads.has(node),
    joinsUnder: (node) =>
      order.filter((join) => dominators.get(join) === node && entries.get(join)! > 1),
  };
}
