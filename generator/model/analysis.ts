import type { Automaton } from './automaton.js';
import type { Dfa } from './dfa.js';
import type { Grammar } from './grammar.js';

/** Everything known about a grammar: what the emitter and the reports start from. */
export interface Analysis {
  /** The grammar's text, which all spans index. */
  readonly source: string;
  readonly grammar: Grammar;
  readonly dfa: Dfa;
  readonly automaton: Automaton;
}
