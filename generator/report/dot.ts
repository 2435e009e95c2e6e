// Either automaton as a graph for Graphviz.

import { escapeControls } from '../../terminal/index.js';
import type { Analysis } from '../model/analysis.js';
import { type Action, spellAction, type StateView, viewParser } from './parser-view.js';
import { viewScanner } from './scanner-view.js';
import { Spelling } from './spell.js';

/** Longer lines are folded. This also keeps each string within what Graphviz can read. */
const LINE = /.{1,72}(?: |$)|.{72}/gu;
/**
 * With more transitions, only the first into each parser state is an arrow, and the rest are text.
 * Graphviz takes minutes over the tangle that a language's expressions make.
 */
const MAX_ARROWS = 200;
const ACCEPTING = 'fillcolor="#dcf2e0"';
const CONFLICTING = 'fillcolor="#fde0dd", color="#b3261e"';

type Transition = Action & { readonly target: number };

export function writeDot(
  analysis: Analysis,
  name: string,
  automaton: 'parser' | 'scanner',
): string {
  const draw = automaton === 'parser' ? drawParser : drawScanner;
  const statements = [
    // Parser states are wide, so they go down the page.
    `rankdir=${automaton === 'parser' ? 'TB' : 'LR'}`,
    'node [fontname=Courier, fontsize=11, shape=box, style="rounded,filled", fillcolor="#f4f6f8"]',
    'edge [fontname=Courier, fontsize=11, color="#57606a", arrowsize=0.7]',
    ...draw(analysis, new Spelling(analysis.grammar)),
  ];
  return `digraph ${quote([escapeControls(name)], '')} {\n  ${statements.join(';\n  ')};\n}\n`;
}

function drawParser(analysis: Analysis, spelling: Spelling): string[] {
  const { states, sets } = viewParser(analysis, spelling);
  const transitions = states.flatMap(({ actions }) => actions.filter(isTransition));
  const firstWaysIn = new Map(transitions.toReversed().map((action) => [action.target, action]));
  const arrows = new Set(transitions.length > MAX_ARROWS ? firstWaysIn.values() : transitions);
  return [
    ...states.flatMap((state, id) => drawParserState(state, id, arrows, spelling)),
    ...sets.map(
      ({ name, tokens }, id) => `set${id} [shape=note, style=filled, ${leftLabel([name, tokens])}]`,
    ),
  ];
}

function isTransition(action: Action): action is Transition {
  return action.kind === 'shift' || action.kind === 'go to';
}

function drawParserState(
  state: StateView,
  id: number,
  arrows: ReadonlySet<Transition>,
  spelling: Spelling,
): string[] {
  const lines = [`State ${id}`, ...state.items];
  const edges: string[] = [];
  for (const action of state.actions) {
    if (!isTransition(action)) {
      lines.push(`  on ${action.on}`, `    ${spellAction(action, spelling)}`);
    } else if (arrows.has(action)) {
      const dashes = action.kind === 'go to' ? ', style=dashed' : '';
      edges.push(`${id} -> ${action.target} [${label([action.on])}${dashes}]`);
    } else {
      lines.push(`  on ${action.on} ${spellAction(action, spelling)}`);
    }
  }
  if (state.accepts) lines.push('  accept');
  const look = state.hasConflict ? `, ${CONFLICTING}` : state.accepts ? `, ${ACCEPTING}` : '';
  return [`${id} [${leftLabel(lines)}${look}]`, ...edges];
}

function drawScanner(analysis: Analysis, spelling: Spelling): string[] {
  const { starts, states, checks } = viewScanner(analysis, spelling);
  return [
    ...starts.flatMap((start, id) => [
      `start${id} [shape=plaintext, style="", ${label([start.label])}]`,
      `start${id} -> ${start.target}`,
    ]),
    ...states.flatMap(({ accepts, edges }, id) => [
      accepts.length > 0
        ? `${id} [${label([String(id), ...accepts])}, peripheries=2, ${ACCEPTING}]`
        : `${id} [shape=circle, style=filled]`,
      ...edges.map((edge) => `${id} -> ${edge.target} [${label([edge.label])}]`),
    ]),
    ...checks.map(({ id, rows }) => {
      const lines = [`check ${id}`, ...rows.map((row) => row.join(': '))];
      return `check${id} [shape=note, style="", ${leftLabel(lines)}]`;
    }),
  ];
}

function label(lines: readonly string[]): string {
  return `label=${quote(lines, '\\n')}`;
}

function leftLabel(lines: readonly string[]): string {
  return `label=${quote(lines, '\\l')}`;
}

/** Graphviz reads backslash escapes and HTML entities even in a plain string. */
function quote(lines: readonly string[], lineEnd: string): string {
  const folded = lines.flatMap((line) => line.match(LINE) ?? ['']);
  const escaped = folded.map((line) => line.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;'));
  return escaped.map((line) => `"${line}${lineEnd}"`).join(' + ');
}
