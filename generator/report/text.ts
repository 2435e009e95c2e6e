// The report as plain text.

import { escapeControls } from '../../terminal/index.js';
import type { Analysis } from '../model/analysis.js';
import type { Diagnostic } from '../model/diagnostic.js';
import { renderDiagnostics, summarize } from './overview.js';
import { spellAction, viewParser } from './parser-view.js';
import { type Edge, viewScanner } from './scanner-view.js';
import { Spelling } from './spell.js';

/** A wider first cell does not push the other rows out. */
const MAX_COLUMN_WIDTH = 32;

type Row = readonly [string, string];

export function writeText(
  analysis: Analysis,
  name: string,
  diagnostics: readonly Diagnostic[],
): string {
  const spelling = new Spelling(analysis.grammar);
  const paragraphs = [
    paragraph(escapeControls(name), columns(summarize(analysis))),
    ...renderDiagnostics(diagnostics, name, analysis),
    ...parserParagraphs(analysis, spelling),
    ...scannerParagraphs(analysis, spelling),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}

function parserParagraphs(analysis: Analysis, spelling: Spelling): string[] {
  const { states, sets } = viewParser(analysis, spelling);
  return [
    ...states.map(({ items, actions, accepts, hasConflict }, id) =>
      paragraph(`Parser state ${id}${hasConflict ? ' (conflict)' : ''}`, [
        ...items,
        ...(accepts ? ['  accept'] : []),
        ...columns(actions.map((action) => [`  ${action.on}`, spellAction(action, spelling)])),
      ]),
    ),
    ...sets.map(({ name, tokens }) => paragraph(`Parser ${name}`, [tokens])),
  ];
}

function scannerParagraphs(analysis: Analysis, spelling: Spelling): string[] {
  const { starts, states, checks } = viewScanner(analysis, spelling);
  const edgeRow = ({ label, target }: Edge): Row => [label, `go to ${target}`];
  return [
    ...(starts.length > 0 ? [paragraph('Scanner', columns(starts.map(edgeRow)))] : []),
    ...states.map(({ accepts, edges }, id) =>
      paragraph(`Scanner state ${id}`, [
        ...accepts.map((tokens) => `accept ${tokens}`),
        ...columns(edges.map(edgeRow)),
      ]),
    ),
    ...checks.map(({ id, rows }) => paragraph(`Scanner check ${id}`, columns(rows))),
  ];
}

function paragraph(heading: string, lines: readonly string[]): string {
  return [heading, ...lines].join('\n  ');
}

function columns(rows: readonly Row[]): string[] {
  const width = rows.reduce(
    (widest, [{ length }]) => (length > MAX_COLUMN_WIDTH ? widest : Math.max(widest, length)),
    0,
  );
  return rows.map(([first, second]) => `${first.padEnd(width)}  ${second}`);
}
