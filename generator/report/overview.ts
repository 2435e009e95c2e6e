// What the text and HTML reports both open with: the counts, and the diagnostics.

import { renderMessage } from '../../terminal/index.js';
import { Locator } from '../locate.js';
import type { Analysis } from '../model/analysis.js';
import type { Diagnostic } from '../model/diagnostic.js';
import type { Sources } from '../model/files.js';
import { counted } from './spell.js';

const PLAIN_STYLE = { colour: false, width: 100 };

export function summarize({ grammar, dfa, automaton }: Analysis): [string, string][] {
  const { states, shiftReduce, reduceReduce } = automaton;
  const method = grammar.method === 'ielr' ? 'IELR(1)' : 'LALR(1)';
  const starts = grammar.goals.map(({ name }, state) => `${name} from state ${state}`);
  return [
    ['Scanner', `${counted(dfa.states.length, 'state')}, ${counted(grammar.modes.length, 'mode')}`],
    ['Parser', `${counted(states.length, 'state')}, ${method}${grammar.glr ? ', GLR' : ''}`],
    ...(starts.length > 1 ? [['Goals', starts.join(', ')] satisfies [string, string]] : []),
    ['Conflicts', `${shiftReduce} shift/reduce, ${reduceReduce} reduce/reduce`],
  ];
}

/** Each as the command line prints it, without colour. */
export function renderDiagnostics(
  diagnostics: readonly Diagnostic[],
  name: string,
  sources: Sources,
): string[] {
  const locator = new Locator(sources, name);
  return diagnostics.map((diagnostic) =>
    renderMessage(...locator.message(diagnostic), PLAIN_STYLE).trimEnd(),
  );
}
