// Turns a term without loops into a deterministic graph, by the subset construction.
// Each path from its start to an ending is one way to write the term out, and no two are the same.

import type { TokenId, Use } from '../model/grammar.js';
import { useKey, type Term } from './terms.js';

/** The last `%prec` passed since the use before, if any. */
export type Mark = TokenId | undefined;

export interface Edge {
  readonly mark: Mark;
  readonly use: Use;
  readonly target: Junction;
}

export interface Junction {
  readonly id: number;
  /** In the order written. Junctions that go on alike hold the same objects. */
  readonly edges: Edge[];
  readonly endings: Mark[];
  /** How many different edges lead here. */
  entries: number;
}

/** A place in the term. One with no use and nothing next is its end. */
interface Place {
  /** Lower is later in the text. */
  readonly id: number;
  readonly use?: Use;
  readonly mark?: TokenId;
  readonly next: readonly Place[];
}

interface Arrival {
  readonly place: Place;
  readonly mark: Mark;
}

/** The first junction is the start. */
export function buildPaths(term: Term, spend: (steps: number) => void): Junction[] {
  const junctions = new Map<string, { junction: Junction; places: Place[] }>();
  const edges = new Map<string, Edge>();

  function junctionAt(places: Place[]): Junction {
    const key = places
      .map(({ id }) => id)
      .sort()
      .join();
    const junction = { id: junctions.size, edges: [], endings: [], entries: 0 };
    if (!junctions.has(key)) junctions.set(key, { junction, places });
    return junctions.get(key)!.junction;
  }

  junctionAt([placesOf(term)]);
  for (const { junction, places } of junctions.values()) {
    const moves = new Map<string, { mark: Mark; use: Use; targets: Set<Place> }>();
    for (const { place, mark } of closure(places, spend)) {
      if (!place.use) {
        junction.endings.push(mark);
        continue;
      }
      const key = `${mark} ${useKey(place.use)}`;
      if (!moves.has(key)) moves.set(key, { mark, use: place.use, targets: new Set() });
      moves.get(key)!.targets.add(place.next[0]!);
    }
    for (const [move, { mark, use, targets }] of moves) {
      const target = junctionAt([...targets]);
      const key = `${target.id} ${move}`;
      if (!edges.has(key)) {
        edges.set(key, { mark, use, target });
        target.entries++;
      }
      junction.edges.push(edges.get(key)!);
    }
  }
  return [...junctions.values()].map(({ junction }) => junction);
}

/** Links the places of a term from its end backwards, and returns the first. */
function placesOf(whole: Term): Place {
  let count = 0;
  function link(term: Term, after: Place): Place {
    if (term.kind === 'loop') throw new Error('loops are lifted before terms are written out');
    if (term.kind === 'precedence') return { id: count++, mark: term.token, next: [after] };
    if (!('terms' in term)) return { id: count++, use: term, next: [after] };
    if (term.kind === 'sequence')
      return term.terms.reduceRight((rest, inner) => link(inner, rest), after);
    const next = term.terms.toReversed().map((inner) => link(inner, after));
    return { id: count++, next };
  }
  return link(whole, { id: count++, next: [] });
}

/** The uses and the end that can come next, in the order written. */
function closure(places: readonly Place[], spend: (steps: number) => void): Arrival[] {
  const pending = places.map((place): Arrival => ({ place, mark: undefined }));
  const seen = new Set<number | string>();
  const found: Arrival[] = [];
  for (let arrival; (arrival = pending.pop());) {
    const { place, mark } = arrival;
    const key = mark === undefined ? place.id : `${place.id} ${mark}`;
    if (seen.has(key)) continue;
    seen.add(key);
    spend(1);
    if (place.use || place.next.length === 0) found.push(arrival);
    else for (const next of place.next) pending.push({ place: next, mark: place.mark ?? mark });
  }
  return found.sort((a, b) => b.place.id - a.place.id);
}
