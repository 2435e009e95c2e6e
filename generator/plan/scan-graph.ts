// Turns the DFA into the graph that the hard-coded scanner follows. Afterwards each state is a
// loop, some edges, and what to do when none of them fits.

import { FIRST_WIDE_CODE } from '../../runtime/format.js';
import { type Dfa, type DfaStateId, NO_STATE, PASS } from '../model/dfa.js';
import type { Grammar, TokenId } from '../model/grammar.js';
import {
  characterCodes,
  type Codes,
  hardCodedToken,
  isLongRun,
  mindsLineEnd,
  tokensOf,
} from './codes.js';
import { type Keywords, planKeywords } from './keywords.js';

export interface Edge {
  readonly codes: readonly number[];
  readonly target: DfaStateId;
}

/** The token that ends `back` characters ago. With none, the runtime takes over. */
export interface Ending {
  readonly token: TokenId | undefined;
  readonly back: number;
}

export interface ScanState {
  readonly loop: readonly number[];
  /** Smallest first. */
  readonly edges: readonly Edge[];
  /** A state that does the right thing wherever no edge fits, as a name does for a keyword. */
  readonly fallback: DfaStateId | undefined;
  readonly ending: Ending;
  /** Only where `$` makes it differ. */
  readonly endingAtLineEnd: Ending | undefined;
  /** What the word that ends here may be in place of `ending`. */
  readonly keywords?: Keywords;
}

/**
 * The states that are hard-coded. The runtime's table serves any others. Those that look up
 * keywords are numbered after the DFA's own.
 */
export type ScanGraph = ReadonlyMap<DfaStateId, ScanState>;

/** Deeper than this, a token is rare or its code would nest too far. */
const MAX_DEPTH = 24;
const UNKNOWN: Ending = { token: undefined, back: 0 };

export function isWide(codes: readonly number[]): boolean {
  return codes.at(-1)! >= FIRST_WIDE_CODE;
}

/** The room that a state's code takes, in moves of the parser. A long loop is written out by words. */
function sizeOf({ loop, edges, keywords }: ScanState): number {
  return (
    0.5 + edges.length + (keywords ? 6 : 0) + (loop.length === 0 ? 0 : isLongRun(loop) ? 14 : 1)
  );
}

export function sizeInMoves(graph: ScanGraph): number {
  return [...graph.values()].reduce((size, state) => size + sizeOf(state), 0);
}

export function startsOf(dfa: Dfa): DfaStateId[] {
  const starts = dfa.starts.flatMap(({ midLine, lineStart }) => [midLine, lineStart]);
  return [...new Set(starts)].filter((state) => state !== NO_STATE);
}

/** The starts that no move leads back to, so that being there means being at a token's start. */
export function trueStartsOf(dfa: Dfa): DfaStateId[] {
  return startsOf(dfa).filter((start) =>
    dfa.states.every(({ next }) => !Array.prototype.includes.call(next, start)),
  );
}

function groupByTarget(moves: readonly (readonly [number, DfaStateId])[]): Edge[] {
  const groups = new Map<DfaStateId, number[]>();
  for (const [code, target] of moves) {
    if (!groups.has(target)) groups.set(target, []);
    groups.get(target)!.push(code);
  }
  const edges = [...groups].map(([target, codes]) => ({ codes, target }));
  return edges.sort((a, b) => a.codes.length - b.codes.length);
}

/** The states from which an ordinary token can be reached. */
function findOrdinary({ tokens }: Grammar, { states }: Dfa): Set<DfaStateId> {
  const sources = states.map((): DfaStateId[] => []);
  const ordinary = new Set<DfaStateId>();
  states.forEach(({ next, accepts }, state) => {
    for (const target of new Set(Array.from(next))) sources[target]?.push(state);
    if (accepts.some(({ token }) => !tokens[token]!.contextual)) ordinary.add(state);
  });
  for (const state of ordinary) for (const source of sources[state]!) ordinary.add(source);
  return ordinary;
}

export function planScanGraph(grammar: Grammar, dfa: Dfa, codes: Codes, room: number): ScanGraph {
  const realCodes = characterCodes(codes);
  const lookups = planKeywords(grammar, dfa, codes, trueStartsOf(dfa));
  const move = (state: DfaStateId, code: number): DfaStateId => {
    const index = lookups.findIndex(
      ({ start, firsts }) => start === state && firsts.includes(code),
    );
    return index < 0 ? dfa.states[state]!.next[codes.classes[code]!]! : dfa.states.length + index;
  };
  const ordinary = findOrdinary(grammar, dfa);
  const endingOf = (accepts: readonly TokenId[]): Ending => {
    const token = hardCodedToken(grammar, accepts);
    return token === undefined ? UNKNOWN : { token, back: 0 };
  };

  function describe(state: DfaStateId): ScanState {
    const keywords = lookups[state - dfa.states.length];
    if (keywords !== undefined) return { ...describe(keywords.name), keywords };
    const own = dfa.states[state]!;
    const idle = { loop: [], edges: [], fallback: undefined, endingAtLineEnd: undefined };
    // Only the parser knows whether it is worth reading on.
    if (!ordinary.has(state)) return { ...idle, ending: UNKNOWN };
    const moves = realCodes.map((code) => [code, move(state, code)] as const);
    const all = groupByTarget(moves.filter(([, target]) => target !== NO_STATE));
    const loop = all.find(({ target }) => target === state)?.codes ?? [];
    const edges = all.filter(({ target }) => target !== state);
    const ending = endingOf(tokensOf(grammar, own));
    if (mindsLineEnd(own))
      return {
        ...idle,
        loop,
        edges,
        ending,
        endingAtLineEnd: endingOf(tokensOf(grammar, own, true)),
      };

    const like = edges.at(-1)?.target;
    if (like !== undefined && loop.length === 0 && ending.token !== undefined) {
      const other = dfa.states[like]!;
      const loops = edges.at(-1)!.codes.every((code) => move(like, code) === like);
      const differing = moves.filter(([code, target]) => target !== move(like, code));
      const covered = differing.every(([, target]) => target !== NO_STATE);
      if (loops && covered && other.accepts[0]?.token === ending.token && !mindsLineEnd(other)) {
        return { ...idle, edges: groupByTarget(differing), fallback: like, ending };
      }
    }
    return { ...idle, loop, edges, ending };
  }

  const graph = new Map<DfaStateId, ScanState>();
  const depths = new Map(startsOf(dfa).map((state) => [state, 0]));
  let size = 0;
  for (const [state, depth] of depths) {
    const described = describe(state);
    // The table has no stand-in for a start or a lookup.
    const needed = depth === 0 || described.keywords !== undefined;
    size += sizeOf(described);
    if (!needed && (depth > MAX_DEPTH || size > room)) {
      if (depth > 1) break;
      continue;
    }
    graph.set(state, described);
    for (const target of targetsOf(described))
      if (!depths.has(target)) depths.set(target, depth + 1);
  }
  return withBackups(graph, dfa);
}

export function targetsOf({ edges, fallback }: ScanState): DfaStateId[] {
  return [...edges.map(({ target }) => target), ...(fallback === undefined ? [] : [fallback])];
}

/** Gives a state where no token ends the match to back up to, if every way there agrees on one. */
function withBackups(graph: Map<DfaStateId, ScanState>, dfa: Dfa): ScanGraph {
  const isBetween = (state: DfaStateId): boolean =>
    graph.has(state) && dfa.states[state]?.accepts.every(({ check }) => check !== PASS) === true;
  const backups = new Map<DfaStateId, Ending>();
  const work = new Set([...graph.keys()].filter((state) => !isBetween(state)));
  const offer = (state: DfaStateId, ending: Ending): void => {
    const known = backups.get(state);
    if (!isBetween(state) || known === UNKNOWN) return;
    if (known !== undefined && known.token === ending.token && known.back === ending.back) return;
    const { loop, edges } = graph.get(state)!;
    const measurable = loop.length === 0 && edges.length > 0 && !mindsLineEnd(dfa.states[state]!);
    backups.set(state, known === undefined && measurable ? ending : UNKNOWN);
    work.add(state);
  };
  for (const start of startsOf(dfa)) offer(start, UNKNOWN);
  for (const state of work) {
    work.delete(state);
    const { edges, ending, endingAtLineEnd, keywords } = graph.get(state)!;
    const { token, back } = backups.get(state) ?? ending;
    for (const { codes, target } of edges) {
      const known = token !== undefined && !isWide(codes) && !endingAtLineEnd && !keywords;
      offer(target, known ? { token, back: back + 1 } : UNKNOWN);
    }
  }
  for (const [state, ending] of backups) graph.set(state, { ...graph.get(state)!, ending });
  return graph;
}
