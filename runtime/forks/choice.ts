// Of several ways to parse the same text, picks the one that the defaults prefer: at the first move
// in which two differ, a shift, and then the earlier production.

import type { Derivation, Edge, Spend, Vertex } from './graph.js';

/** Moves that are yet to be made, last first. An edge stands for all of its own. */
type Agenda = (Edge | Derivation)[];

/** Replaces the edge at the end of an agenda by its moves. */
function unfold(agenda: Agenda): void {
  const [derivation] = (agenda.pop() as Edge).derivations;
  if (derivation === undefined) return;
  agenda.push(derivation);
  if ('parts' in derivation)
    for (let i = derivation.parts.length; i-- > 0;) agenda.push(derivation.parts[i]!);
}

function rankOf(move: Derivation | undefined): number {
  return move !== undefined && 'production' in move ? move.production : -1;
}

function roundOf(item: Edge | Derivation | undefined): number {
  return item !== undefined && 'below' in item ? item.round : -1;
}

/** Both begin with the same stack. Their edges must be settled. */
function isPreferred(a: Agenda, b: Agenda, spend: Spend): boolean {
  while (a.length > 0 || b.length > 0) {
    spend();
    const x = a.at(-1);
    const y = b.at(-1);
    // The later edge may begin with the other, and then the two are passed over whole.
    if (x !== y && Math.max(roundOf(x), roundOf(y)) >= 0) {
      unfold(roundOf(x) >= roundOf(y) ? a : b);
      continue;
    }
    const order = x === y ? 0 : rankOf(x as Derivation) - rankOf(y as Derivation);
    if (order !== 0) return order < 0;
    a.pop();
    b.pop();
  }
  return false;
}

function partsOf(derivation: Derivation): readonly Edge[] {
  return 'parts' in derivation ? derivation.parts : [];
}

function agendaOf(derivation: Derivation): Agenda {
  return [derivation, ...[...partsOf(derivation)].reverse()];
}

/** Calls `finish` with each item after all that it needs, at any depth. */
function needsFirst<Item>(
  roots: Iterable<Item>,
  needs: (item: Item) => Iterable<Item>,
  finish: (item: Item) => void,
): void {
  const entered = new Set<Item>();
  const pending = Array.from(roots, (item): [Item, boolean] => [item, false]);
  for (let entry; (entry = pending.pop());) {
    const [item, isReady] = entry;
    if (isReady) finish(item);
    if (entered.has(item)) continue;
    entered.add(item);
    pending.push([item, true]);
    for (const need of needs(item)) pending.push([need, false]);
  }
}

/** Leaves each edge, and all within it, with its one preferred derivation. */
function settleEdges(edges: readonly Edge[], spend: Spend): void {
  const choose = (edge: Edge): void => {
    if (edge.derivations.length < 2) return;
    edge.derivations = [
      edge.derivations.reduce((best, each) =>
        isPreferred(agendaOf(each), agendaOf(best), spend) ? each : best,
      ),
    ];
  };
  needsFirst(edges, ({ derivations }) => derivations.flatMap(partsOf), choose);
}

/** A way down from a vertex to the stack as it was before the fork. */
interface Way {
  readonly edge: Edge;
  readonly rest: Way | undefined;
}

function agendaAlong(way: Way | undefined, until?: Way): Agenda {
  const agenda: Agenda = [];
  for (let at = way; at !== undefined && at !== until; at = at.rest) agenda.push(at.edge);
  return agenda;
}

/** The part of their ends that two ways share. */
function sharedRest(first: Way, second: Way, spend: Spend): Way | undefined {
  const seen = new Set<Way>();
  for (
    let pair: (Way | undefined)[] = [first, second];
    pair.some(Boolean);
    pair = pair.map((way) => way?.rest)
  ) {
    spend();
    for (const way of pair) {
      if (way !== undefined && seen.has(way)) return way;
      if (way !== undefined) seen.add(way);
    }
  }
  return undefined;
}

function bestOf(ways: readonly Way[], spend: Spend): Way {
  return ways.reduce((best, each) => {
    const shared = sharedRest(best, each, spend);
    return isPreferred(agendaAlong(each, shared), agendaAlong(best, shared), spend) ? each : best;
  });
}

/** The moves, in order, that lead from the real stack to the preferred one of these tops. */
export function* preferredMoves(tops: readonly Vertex[], spend: Spend): Generator<Derivation> {
  const vertices = new Set(tops);
  const edgesFrom = ({ trial, edges }: Vertex): Edge[] =>
    trial === undefined ? [...edges.values()] : [];
  for (const vertex of vertices) for (const { below } of edgesFrom(vertex)) vertices.add(below);
  settleEdges([...vertices].flatMap(edgesFrom), spend);
  const ways = new Map<Vertex, Way>();
  const findWay = (vertex: Vertex): void => {
    // Empty rules can make a circle, which is no way down.
    const edges = edgesFrom(vertex).filter(({ below }) => below.trial || ways.has(below));
    if (edges.length > 0)
      ways.set(
        vertex,
        bestOf(
          edges.map((edge) => ({ edge, rest: ways.get(edge.below) })),
          spend,
        ),
      );
  };
  needsFirst(tops, (vertex) => edgesFrom(vertex).map(({ below }) => below), findWay);
  const agenda = agendaAlong(
    bestOf(
      tops.flatMap((top) => ways.get(top) ?? []),
      spend,
    ),
  );
  while (agenda.length > 0) {
    if ('below' in agenda.at(-1)!) unfold(agenda);
    else yield agenda.pop() as Derivation;
  }
}
