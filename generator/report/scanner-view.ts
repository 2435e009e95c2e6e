// The DFA as people read it: transitions grouped by target, and everything spelt out.

import {
  type Accept,
  type Alphabet,
  type DfaState,
  type DfaStateId,
  NO_STATE,
  PASS,
} from '../model/dfa.js';
import type { Analysis } from '../model/analysis.js';
import { CODE_POINT_END } from '../scanner/char-set.js';
import { spellCharacters, type Spelling } from './spell.js';

export interface Edge {
  readonly label: string;
  readonly target: DfaStateId;
}

export interface ScannerView {
  readonly starts: readonly Edge[];
  readonly states: readonly {
    /** What is accepted here, if anything. */
    readonly accepts: readonly string[];
    readonly edges: readonly Edge[];
  }[];
}

export function viewScanner({ dfa, grammar }: Analysis, spelling: Spelling): ScannerView {
  const starts = dfa.starts.flatMap(({ midLine, lineStart }, mode) => {
    const label = grammar.modes.length > 1 ? `mode ${grammar.modes[mode]!}` : 'start';
    const edges = [{ label, target: midLine }];
    if (lineStart !== midLine) edges.push({ label: `${label}, on a new line`, target: lineStart });
    return edges.filter(({ target }) => target !== NO_STATE);
  });

  const spellAccept = ({ token, check }: Accept): string =>
    spelling.token(token) +
    (grammar.tokens[token]!.contextual ? ' if expected' : '') +
    (check === PASS ? '' : ' (at a line end)');

  const states = dfa.states.map((state) => ({
    accepts: state.accepts.length > 0 ? [state.accepts.map(spellAccept).join(', else ')] : [],
    edges: edgesOf(state, dfa.alphabet),
  }));
  return { starts, states };
}

function edgesOf({ next }: DfaState, { rangeStarts, rangeClasses }: Alphabet): Edge[] {
  const setsByTarget = new Map<DfaStateId, number[]>();
  rangeStarts.forEach((start, range) => {
    const target = next[rangeClasses[range]!]!;
    if (target === NO_STATE) return;
    if (!setsByTarget.has(target)) setsByTarget.set(target, []);
    const set = setsByTarget.get(target)!;
    if (set.at(-1) === start) set.pop();
    else set.push(start);
    set.push(rangeStarts[range + 1] ?? CODE_POINT_END);
  });
  return Array.from(setsByTarget, ([target, set]) => ({ label: spellCharacters(set), target }));
}
