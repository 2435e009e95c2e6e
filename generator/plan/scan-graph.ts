// Turns the DFA into the graph that the hard-coded scanner follows. Afterwards each state is a
// loop, some edges, and what to do when none of them fits.

import { FIRST_WIDE_CODE, WINDOW_END } from '../../runtime/format.js';
import { type Accept, type DfaStateId, NO_STATE, PASS } from '../model/dfa.js';
import type { TokenId } from '../model/grammar.js';
import { characterCodes, isLongRun } from './codes.js';
import { acceptsBefore, findTokensAhead, isSure, type Lexicon, sameAccepts } from './dfa-facts.js';
import { type Keywords, planKeywords } from './keywords.js';
import { hardCodedStarts, statesOfStart } from './token-kinds.js';

export interface Edge {
  readonly codes: readonly number[];
  readonly target: DfaStateId;
  /** It is worth taking only if the parser can take one of these contextual tokens. */
  readonly needs?: readonly TokenId[];
}

/** The tokens that ended `back` characters ago. */
export interface Backup {
  readonly accepts: readonly Accept[];
  readonly back: number;
}

export interface ScanState {
  readonly loop: readonly number[];
  /** Smallest first. */
  readonly edges: readonly Edge[];
  /** A state that does the right thing wherever no edge fits, as a name does for a keyword. */
  readonly fallback: DfaStateId | undefined;
  /** Best first. If none of these wins and there is no backup, the runtime takes over. */
  readonly accepts: readonly Accept[];
  readonly backup?: Backup | undefined;
  /** What the word that ends here may be in place of `accepts`. */
  readonly keywords?: Keywords;
  /** The tokens that end here or further on, unless they are many. */
  readonly ahead: readonly TokenId[] | undefined;
}

/**
 * The states that are hard-coded. The runtime's table serves any others. Those that look up
 * keywords are numbered after the DFA's own.
 */
export type ScanGraph = ReadonlyMap<DfaStateId, ScanState>;

/** Deeper than this, a token is rare or its code would nest too far. */
const MAX_DEPTH = 24;

export function isWide(codes: readonly number[]): boolean {
  return codes.at(-1)! >= FIRST_WIDE_CODE;
}

/** The room that a state's code takes, in moves of the parser. */
function sizeOf({ loop, edges, accepts, keywords }: ScanState): number {
  const ofLoop = loop.length === 0 ? 0 : isLongRun(loop) ? 2 : 1;
  return Math.max(0.5, accepts.length - 0.5) + edges.length + (keywords ? 6 : 0) + ofLoop;
}

export function sizeInMoves(graph: ScanGraph): number {
  return [...graph.values()].reduce((size, state) => size + sizeOf(state), 0);
}

export function startsOf({ grammar, dfa }: Lexicon): DfaStateId[] {
  const starts = [...hardCodedStarts(grammar, dfa).values()].flatMap(statesOfStart);
  return [...new Set(starts)].filter((state) => state !== NO_STATE);
}

/** The starts that no move leads back to, so that being there means being at a token's start. */
export function trueStartsOf(lexicon: Lexicon): DfaStateId[] {
  return startsOf(lexicon).filter((start) =>
    lexicon.dfa.states.every(({ next }) => !Array.prototype.includes.call(next, start)),
  );
}

export function targetsOf({ edges, fallback }: ScanState): DfaStateId[] {
  return [...edges.map(({ target }) => target), ...(fallback === undefined ? [] : [fallback])];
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

function stateDescriber(lexicon: Lexicon): (state: DfaStateId) => ScanState {
  const { grammar, dfa, codes } = lexicon;
  const realCodes = characterCodes(codes);
  const lookups = planKeywords(lexicon, trueStartsOf(lexicon));
  const tokensAhead = findTokensAhead(dfa);
  const move = (state: DfaStateId, code: number): DfaStateId => {
    const index = lookups.findIndex(
      ({ start, firsts }) => start === state && firsts.includes(code),
    );
    return index < 0 ? dfa.states[state]!.next[codes.classes[code]!]! : dfa.states.length + index;
  };

  /** Where a token may end already, reading on only for others is not always worth it. */
  function guard(state: DfaStateId, edge: Edge): Edge {
    const needs = tokensAhead[edge.target];
    const isOther = ({ token }: Accept): boolean => !needs!.includes(token);
    const isContextual = needs?.every((token) => grammar.tokens[token]!.contextual);
    return needs && isContextual && dfa.states[state]!.accepts.some(isOther)
      ? { ...edge, needs }
      : edge;
  }

  return function describe(state): ScanState {
    const keywords = lookups[state - dfa.states.length];
    if (keywords !== undefined) return { ...describe(keywords.name), keywords };
    const { accepts } = dfa.states[state]!;
    const ahead = tokensAhead[state];
    const moves = realCodes.map((code) => [code, move(state, code)] as const);
    const all = groupByTarget(moves.filter(([, target]) => target !== NO_STATE));
    const loop = all.find(({ target }) => target === state)?.codes ?? [];
    const edges = all.filter(({ target }) => target !== state).map((edge) => guard(state, edge));

    const like = edges.at(-1)?.target;
    if (
      like !== undefined &&
      like in dfa.states &&
      loop.length === 0 &&
      accepts.length > 0 &&
      !edges.some(({ needs }) => needs)
    ) {
      const loops = edges.at(-1)!.codes.every((code) => move(like, code) === like);
      const differing = moves.filter(([code, target]) => target !== move(like, code));
      const covered = differing.every(([, target]) => target !== NO_STATE);
      if (loops && covered && sameAccepts(dfa.states[like]!.accepts, accepts)) {
        return { loop, edges: groupByTarget(differing), fallback: like, accepts, ahead };
      }
    }
    const stops = moves.flatMap(([code, target]) => (target === NO_STATE ? code : []));
    const following = [
      ...stops,
      ...edges.flatMap(({ codes, needs }) => (needs ? codes : [])),
      WINDOW_END,
    ];
    return {
      loop,
      edges,
      fallback: undefined,
      accepts: acceptsBefore(lexicon, state, following),
      ahead,
    };
  };
}

export function planScanGraph(lexicon: Lexicon, room: number): ScanGraph {
  const describe = stateDescriber(lexicon);
  const graph = new Map<DfaStateId, ScanState>();
  const depths = new Map(startsOf(lexicon).map((state) => [state, 0]));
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
  return withBackups(lexicon, graph);
}

/** Gives a state where a token may fail to end the match to back up to, if all ways there agree. */
function withBackups(lexicon: Lexicon, graph: Map<DfaStateId, ScanState>): ScanGraph {
  const backups = new Map<DfaStateId, Backup | undefined>();
  const work = new Set<DfaStateId>();
  const offer = (state: DfaStateId, backup: Backup | undefined): void => {
    const own = graph.get(state);
    const known = backups.get(state);
    if (own === undefined || (backups.has(state) && known === undefined)) return;
    if (known && backup && known.back === backup.back && sameAccepts(known.accepts, backup.accepts))
      return;
    backups.set(state, known === undefined && own.loop.length === 0 ? backup : undefined);
    work.add(state);
  };
  for (const start of startsOf(lexicon)) offer(start, undefined);
  for (const state of work) {
    work.delete(state);
    const { edges, fallback, keywords } = graph.get(state)!;
    if (fallback !== undefined) offer(fallback, undefined);
    for (const { codes, target } of edges) {
      const accepts = keywords ? [] : acceptsBefore(lexicon, state, codes);
      const before = accepts.length > 0 ? { accepts, back: 0 } : backups.get(state);
      const isKnown = before?.accepts.every(({ check }) => check === PASS) && !isWide(codes);
      offer(target, before && isKnown ? { ...before, back: before.back + 1 } : undefined);
    }
  }
  for (const [state, backup] of backups) {
    const own = graph.get(state)!;
    if (!own.accepts.some((accept) => isSure(lexicon.grammar, accept)))
      graph.set(state, { ...own, backup });
  }
  return graph;
}
