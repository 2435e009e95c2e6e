// Tomita's graph-structured stack, with Nozohoor-Farshi's mend for empty rules: all the stacks that
// the open choices lead to, merged wherever they have the same state after the same token.

import { isShift, operandOf } from '../format.js';
import type { ParserState, Trial } from '../parsing/state.js';
import { actionOf, gotosOf } from '../tables/automata.js';
import type { Rows } from '../tables/rows.js';

export interface Vertex {
  readonly state: number;
  /** By the vertex below. */
  readonly edges: Map<Vertex, Edge>;
  /** Those of its edges that cover no token. */
  readonly empties: Edge[];
  /** If it was on the stack before the fork: the stack up to it. Its edge is made when needed. */
  readonly trial: Trial | undefined;
  /** Whether there is just one way down from it. */
  single: boolean;
}

/** One symbol on the stack. With no derivation, it was there before the fork. */
export interface Edge {
  readonly below: Vertex;
  /** How many of the fork's tokens had been read when it was made. */
  readonly round: number;
  derivations: Derivation[];
}

export interface Shifted {
  readonly token: number;
  start: number;
  end: number;
  onShift: (() => void) | undefined;
}

export interface Reduced {
  readonly production: number;
  readonly parts: readonly Edge[];
}

export type Derivation = Shifted | Reduced;

/** Counts a step, and throws if there have been too many. */
export type Spend = () => void;

export function newVertex(state: number, trial?: Trial): Vertex {
  return { state, edges: new Map(), empties: [], trial, single: trial !== undefined };
}

function edgesOf({ stack }: ParserState, { edges, trial }: Vertex): Iterable<Edge> {
  if (trial !== undefined && edges.size === 0) {
    const state = trial.above?.state ?? stack[trial.sp - 1]!;
    const below = newVertex(state, { state, sp: trial.sp - 1, above: trial.above?.below });
    edges.set(below, { below, round: 0, derivations: [] });
  }
  return edges.values();
}

/** The moves that one token calls for, on every stack. It changes no vertex that it is given. */
export class Round {
  private readonly parser: ParserState;
  private readonly forks: Rows;
  private readonly token: number;
  /** A production that may not be reduced. */
  private readonly barred: number;
  private readonly spend: Spend;
  private readonly number: number;
  /** The vertices that reductions have made, by state. */
  private readonly made = new Map<number, Vertex>();
  private readonly visited = new Set<Vertex>();
  /** A vertex to reduce from, perhaps only by the ways that take one edge. */
  private readonly work: [Vertex, Edge?][];

  constructor(
    parser: ParserState,
    forks: Rows,
    token: number,
    barred: number,
    spend: Spend,
    number: number,
  ) {
    this.parser = parser;
    this.forks = forks;
    this.token = token;
    this.barred = barred;
    this.spend = spend;
    this.number = number;
    this.work = [];
  }

  /** The tops after the token. */
  play(tops: readonly Vertex[], shifted: Shifted): Vertex[] {
    const { parser, token, work, visited } = this;
    for (const top of tops) work.push([top]);
    for (const [vertex, through] of work) {
      visited.add(vertex);
      const actions = this.forks(vertex.state).filter(
        (_, i, row) => i % 2 === 1 && row[i - 1] === token,
      );
      for (const action of [actionOf(parser.automata, vertex.state, token), ...actions]) {
        const production = operandOf(action);
        if (action === 0 || isShift(action) || production === this.barred) continue;
        this.descend(production, vertex, [], through);
      }
    }
    const next = new Map<number, Vertex>();
    for (const below of visited) {
      const action = actionOf(parser.automata, below.state, token);
      if (below.edges.size === 1) below.single = below.edges.keys().next().value!.single;
      if (!isShift(action)) continue;
      this.spend();
      if (!next.has(action)) next.set(action, newVertex(operandOf(action)));
      const top = next.get(action)!;
      top.single =
        top.edges.set(below, { below, round: this.number, derivations: [shifted] }).size === 1 &&
        below.single;
    }
    return [...next.values()];
  }

  /** Goes down every way that is as long as the production. `parts` are those passed so far. */
  private descend(
    production: number,
    vertex: Vertex,
    parts: readonly Edge[],
    through: Edge | undefined,
  ): void {
    const { parser } = this;
    this.spend();
    if (parts.length === parser.automata.lengths[production]) {
      if (through === undefined) this.reduce({ production, parts }, vertex);
      return;
    }
    // Until that edge is taken, the way must stay among this round's vertices.
    const edges =
      through === undefined
        ? [...edgesOf(parser, vertex)]
        : vertex.empties.filter((edge) => edge !== through);
    if (through !== undefined && vertex.edges.get(through.below) === through) edges.push(through);
    for (const edge of edges) {
      this.descend(
        production,
        edge.below,
        [edge].concat(parts),
        edge === through ? undefined : through,
      );
    }
  }

  private reduce(derivation: Reduced, below: Vertex): void {
    const { automata } = this.parser;
    const state = gotosOf(automata, automata.rules[derivation.production]!)[below.state]!;
    let vertex = this.made.get(state);
    if (vertex === undefined) {
      this.made.set(state, (vertex = newVertex(state)));
      this.work.push([vertex]);
    }
    const known = vertex.edges.get(below);
    if (known !== undefined) return void known.derivations.push(derivation);
    const edge = { below, round: this.number, derivations: [derivation] };
    vertex.edges.set(below, edge);
    if (this.visited.has(below)) vertex.empties.push(edge);
    // Reductions that have been made may now have another way down.
    for (const other of this.visited.has(vertex) ? this.visited : []) {
      if (other === vertex || other.empties.length > 0) this.work.push([other, edge]);
    }
  }
}
