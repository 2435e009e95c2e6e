// The report as one HTML page, which loads nothing and runs no script.

import { escapeControls } from '../../terminal/index.js';
import type { Analysis } from '../model/analysis.js';
import type { Diagnostic } from '../model/diagnostic.js';
import { drawDefinitions } from './definitions.js';
import { stateLink, stateLinks } from './links.js';
import { type Markup, markup } from './markup.js';
import { renderDiagnostics, summarize } from './overview.js';
import { type Action, type ParserView, spellAction, viewParser } from './parser-view.js';
import { type Edge, type ScannerView, viewScanner } from './scanner-view.js';
import { Spelling } from './spell.js';
import { STYLESHEET } from './stylesheet.js';

export function writeHtml(
  analysis: Analysis,
  name: string,
  diagnostics: readonly Diagnostic[],
): string {
  const spelling = new Spelling(analysis.grammar);
  const parser = viewParser(analysis, spelling);
  const messages = renderDiagnostics(diagnostics, name, analysis);
  const { rules, tokens } = drawDefinitions(analysis);
  const sections = [
    { id: 'conflicts', title: 'Conflicts and warnings', body: conflicts(parser, messages) },
    { id: 'rules', title: 'Rules', body: rules },
    { id: 'tokens', title: 'Tokens', body: tokens },
    { id: 'parser', title: 'Parser states', body: parserStates(analysis, parser, spelling) },
    {
      id: 'scanner',
      title: 'Scanner states',
      body: scannerStates(viewScanner(analysis, spelling)),
    },
  ].filter(({ body }) => body.length > 0);
  const summary = summarize(analysis).map(
    ([what, counts]) => markup`<tr><th>${what}</th><td>${counts}</td></tr>`,
  );

  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeControls(name)}</title>
<style>${STYLESHEET}</style>
</head>
<body>
<nav>${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a>`)}</nav>
<main>
<h1>${escapeControls(name)}</h1>
<table>${summary}</table>
${sections.map(({ id, title, body }) => markup`<h2 id="${id}">${title}</h2>\n${body}`)}</main>
</body>
</html>
`.text;
}

function conflicts({ states }: ParserView, messages: readonly string[]): Markup[] {
  const links = states.flatMap((state, id) => (state.hasConflict ? [stateLink(id)] : []));
  return [
    ...(links.length > 0 ? [markup`<p>States with conflicts:${links}</p>\n`] : []),
    ...messages.map((message) => markup`<article><pre>${message}</pre></article>\n`),
  ];
}

function parserStates(analysis: Analysis, view: ParserView, spelling: Spelling): Markup[] {
  const sources = view.states.map((): number[] => []);
  analysis.automaton.states.forEach(({ shifts, gotos }, source) => {
    for (const target of [...shifts.values(), ...gotos.values()]) sources[target]!.push(source);
  });

  const states = view.states.map(({ items, actions, accepts, hasConflict }, id) => {
    const from = stateLinks('from', sources[id]!);
    const rows = actions.map((action) => actionRow(action, spelling));
    return markup`<article id="state-${id}"${conflictClass(hasConflict)}><h3>State ${id}${from}</h3>
<pre class="items">${items.join('\n')}</pre>
<table>${accepts ? markup`<tr><td>accept</td></tr>` : rows}</table></article>\n`;
  });
  const sets = view.sets.map(
    ({ name, tokens }, id) =>
      markup`<article id="set-${id}"><h3>${name}</h3><code>${tokens}</code></article>\n`,
  );
  return [...states, ...sets];
}

function actionRow(action: Action, spelling: Spelling): Markup {
  const { on, set, kind } = action;
  const symbols = set === undefined ? on : markup`<a href="#set-${set}">${on}</a>`;
  const text = spellAction(action, spelling);
  const effect = 'target' in action ? markup`<a href="#state-${action.target}">${text}</a>` : text;
  const look = conflictClass(kind.startsWith('conflict'));
  return markup`<tr${look}><td>${symbols}</td><td>${effect}</td></tr>`;
}

function conflictClass(isConflict: boolean): Markup {
  return isConflict ? markup` class="conflict"` : markup``;
}

function scannerStates({ starts, states, checks }: ScannerView): Markup[] {
  const row = ({ label, target }: Edge): Markup =>
    markup`<tr><td>${label}</td><td><a href="#scan-${target}">go to ${target}</a></td></tr>`;
  const articles = states.map(({ accepts, edges }, id) => {
    const accepted = accepts.map((tokens) => markup`<small>accept <code>${tokens}</code></small>`);
    return markup`<article id="scan-${id}"><h3>State ${id}${accepted}</h3>
<table>${edges.map(row)}</table></article>\n`;
  });
  for (const { id, rows } of checks) {
    const cells = rows.map(
      ([text, outcome]) => markup`<tr><td>${text}</td><td>${outcome}</td></tr>`,
    );
    articles.push(markup`<article><h3>Check ${id}</h3>\n<table>${cells}</table></article>\n`);
  }
  return starts.length > 0 ? [markup`<table>${starts.map(row)}</table>\n`, ...articles] : [];
}
