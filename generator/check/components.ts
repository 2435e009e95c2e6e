// Tarjan's strongly connected components, with a stack of its own so that no chain is too long.

/** Each component comes after all that it leads to. */
export function components<Vertex>(
  roots: Iterable<Vertex>,
  successors: (vertex: Vertex) => Iterable<Vertex>,
): Vertex[][] {
  const found: Vertex[][] = [];
  const open: Vertex[] = [];
  /** A vertex's place in `open`, and `Infinity` once its component is found. */
  const places = new Map<Vertex, number>();
  const calls: { place: number; lowest: number; rest: Iterator<Vertex> }[] = [];

  function enter(vertex: Vertex): void {
    const place = open.push(vertex) - 1;
    places.set(vertex, place);
    calls.push({ place, lowest: place, rest: successors(vertex)[Symbol.iterator]() });
  }

  for (const root of roots) {
    if (!places.has(root)) enter(root);
    for (let call; (call = calls.at(-1));) {
      const next = call.rest.next();
      if (!next.done) {
        const place = places.get(next.value);
        if (place === undefined) enter(next.value);
        else call.lowest = Math.min(call.lowest, place);
        continue;
      }
      calls.pop();
      const caller = calls.at(-1);
      if (caller) caller.lowest = Math.min(caller.lowest, call.lowest);
      if (call.lowest < call.place) continue;
      const component = open.splice(call.place);
      for (const member of component) places.set(member, Infinity);
      found.push(component);
    }
  }
  return found;
}
