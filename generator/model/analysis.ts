import type { Syntax } from '../read/syntax.js';
import type { Automaton } from './automaton.js';
import type { Dfa } from './dfa.js';
import type { Sources } from './files.js';
import type { Grammar } from './grammar.js';

/** Everything known about a grammar: what the emitter and the reports start from. */
export interface Analysis extends Sources {
  /** The grammar as it was written, for showing it. */
  readonly syntax: Syntax;
  readonly grammar: Grammar;
  readonly dfa: Dfa;
  readonly automaton: Automaton;
}
